import { expressions } from './cases.ts';

const MOMENT = 'xs:dateTime("2003-09-07T15:04:05.126+05:30")';
const format = (picture, more = '') => `format-dateTime(${MOMENT}, "${picture}"${more})`;

expressions('components', [
  [`${MOMENT} ! (year-from-dateTime(.), seconds-from-dateTime(.), timezone-from-dateTime(.))`, '2003 5.126 PT5H30M'],
  ['year-from-date(xs:date("-0044-03-15"))', '-44'],
  ['xs:duration("-P14MT25H") ! (years-from-duration(.), days-from-duration(.), minutes-from-duration(.))', '-1 -1 0'],
  ['adjust-date-to-timezone(xs:date("2002-03-07-07:00"), xs:dayTimeDuration("-PT10H"))', '2002-03-06-10:00'],
  [`adjust-dateTime-to-timezone(${MOMENT}, ())`, '2003-09-07T15:04:05.126'],
  [`adjust-dateTime-to-timezone(${MOMENT}, xs:dayTimeDuration("PT15H"))`, 'FODT0003'],
  ['dateTime(xs:date("2000-01-01Z"), xs:time("01:00:00+01:00"))', 'FORG0008'],
  ['timezone-from-date(current-date()) eq implicit-timezone()', 'true'],
]);

expressions('parse-ietf-date', [
  ['parse-ietf-date("Sunday, 07-Sep-97 8:49:37.5 +530")', '1997-09-07T08:49:37.5+05:30'],
  ['parse-ietf-date(" sep 7 11:54 pdt 2013")', '2013-09-07T11:54:00-07:00'],
  ['parse-ietf-date("1 Sep 0000 11:54")', 'FORG0010'],
  ['parse-ietf-date("31 Sep 2013 11:54")', 'FORG0010'],
]);

expressions('date formatting', [
  [format('[[[Y01]-[M01]-[D]]] [d] [W] [F1]'), '[03-09-7] 250 36 7'],
  [format('[FNn,*-3] [D1o] [MN,*-4] [YI] [Dwo]'), 'Sun 7th SEPT MMIII seventh'],
  [format('[h]:[m]:[s].[f01] [Pn,3-3] [f] [f,4]'), '3:04:05.12 pm 126 1260'],
  [format('[Z] [z0] [Z0000] [ZZ]'), '+05:30 GMT+5:30 +0530 +05:30'],
  [format('[FNn] [MNn]', ', "fr", (), ()'), 'Dimanche Septembre'],
  [format('[H01]:[m] [ZN]', ', (), (), "America/Chicago"'), '04:34 CDT'],
  [format('[M]', ', "no such", "CB", ()'), '[Calendar: AD][Language: en]9'],
  [format('[M]', ', (), "none", ()'), 'FOFD1340'],
  [format('[Y'), 'FOFD1340'],
  [format('[Y,3-2]'), 'FOFD1340'],
  ['format-date(xs:date(r/@d), "[H]")', 'FOFD1350'],
]);
