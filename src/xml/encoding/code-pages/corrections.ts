/**
 * Where an encoding differs from the nearest table of iconv-lite, whose tables are those of the web and so mostly
 * Microsoft's. The measure is GNU iconv, which xsltproc uses; scripts/check-encodings.mjs compares all with it.
 *
 * Byte sequences and code points are in hexadecimal. `8160=301c` gives a sequence its character, `80-9f=80` gives
 * consecutive characters to consecutive sequences, and `8740-879c` or `80` alone says that the encoding lacks them.
 */
export interface Corrections {
  /** The encoding's names, in lower case and without punctuation. */
  readonly names: string;
  /** iconv-lite's name for the table, unless it is the first of `names`. */
  readonly table?: string;
  readonly sequences: string;
  /** Whether both bytes of a pair must be above A0, as in the EUC encodings. */
  readonly isEuc?: boolean;
  /** `a5=5c` writes a character as a sequence other than the table's own choice. */
  readonly written?: string;
}

const ROTATED_CONTROLS = '1a=1c 1c=7f 7f=1a';
/** Ten rows of 188 characters for private use. */
const USER_DEFINED_KANJI = Array.from({ length: 10 }, (_, row) => {
  const [low, high] = [0, 63].map((offset) => (0xe000 + 188 * row + offset).toString(16));
  return `f${row}40-f${row}7e=${low} f${row}80-f${row}fc=${high}`;
}).join(' ');
const BIG5 = '80=80 c6a1-c6fe=f6b1 c740-c77e=f70f c7a1-c7fe=f74e c840-c87e=f7ac c8a1-c8fe=f7eb';

export const CORRECTIONS: readonly Corrections[] = [
  {
    names: 'shiftjis csshiftjis mskanji sjis xsjis',
    sequences: '80 8160=301c 8161=2016 817c=2212 8191=a2 8192=a3 81ca=ac 8740-879c ed40-fcfc',
    // JIS puts the yen sign and the overline at 5C and 7E, which we read as a backslash and a tilde.
    written: 'a5=5c 203e=7e',
  },
  {
    names: 'windows31j ms31j windows932 ms932 cp932',
    sequences: `80 ${USER_DEFINED_KANJI}`,
  },
  {
    names: 'eucjp',
    sequences: '80-8d=80 90-9f=90 a1c1=301c a1c2=2016 a1dd=2212 a1f1=a2 a1f2=a3 a2cc=ac ada1-adfc f9a1-fcfe',
  },
  {
    names: 'gb2312 gb231280 gb23121980 csgb2312 csiso58gb231280 euccn isoir58 chinese',
    sequences: '80 a1a4=30fb a1aa=2015 a2a1-a2aa a6e0-a6f5 a8bb-a8c0',
    isEuc: true,
  },
  { names: 'gbk xgbk', table: 'cp936', sequences: '' },
  {
    names: 'gb18030',
    sequences:
      '80 a3a0=e5e5 a6d9=fe10 a6da=fe12 a6db=fe11 a6dc-a6df=fe13 a6ec-a6ed=fe17 a6f3=fe19 fe51=20087 fe52=20089 ' +
      'fe53=200cc fe59=9fb4 fe61=9fb5 fe66-fe67=9fb6 fe6c=215d7 fe6d=9fb8 fe76=2298f fe7e=9fb9 fe90=9fba fe91=241fe ' +
      'fea0=9fbb 8431a437=fffd 82359037-82359039 82359130-82359134 84318236-84318239 84318330-84318335',
  },
  { names: 'euckr cseuckr', sequences: '80-9f=80 a2e8=327e', isEuc: true },
  { names: 'cp950 windows950 ms950 big5 cnbig5 csbig5 xxbig5', sequences: BIG5, written: '5341=a451 5345=a4ca' },
  {
    names: 'big5hkscs',
    sequences:
      '80=80 a145=2022 a14e=ff64 a1c2=203e a1e3=223c a1f2=2641 a1f3=2609 a241=ff0f a242=ff3c a244=a5 a246-a247=a2 ' +
      '8e69 8e6f 8e7e 8eab 8eb4 8ecd 8ed0 8f57 8f69 8f6e 8fcb 8fcc 8ffe 906d 907a 90dc 90f1 91bf 9244 92af-92b2 92c8 ' +
      '92d1 9447 94ca 95d9 9644 96ed 96fc 9b76 9b78 9b7b 9bc6 9bde 9bec 9bf6 9c42 9c53 9c62 9c68 9c6b 9c77 9cbc 9cbd ' +
      '9cd0 9d57 9d5a 9dc4 9ea9 9eef 9efd 9f60 9f66 9fcb 9fd8 a063 a077 a0d5 a0df a0e4 a15a a1c3 a1c5 a1fe a240 a2cc ' +
      'a2ce a3c0-a3e1 c6cf c6d3 c6d5 c6d7 c6de c6df fa5f fa66 fabd fac5 fad5 fb48 fbb8 fbf3 fbf9 fc4f fc6c fcb9 fce2 ' +
      'fcf1 fdb7 fdb8 fdbb fdf1 fe52 fe6f feaa fedd',
    written:
      '256d=f9fa 256e=f9fb 256f=f9fd 2570=f9fc 4edd=c969 5605=9def 5ed0=9dfb 5ef4=fbfd 60a4=a0dc 65e0=fcd3 732a=9975 ' +
      '7676=fec1 96b6=90c4',
  },
  { names: 'windows1255 win1255 cp1255 mshebr', sequences: 'ca' },
  { names: 'macintosh mac csmacintosh', sequences: 'bd=3a9 c6=394 db=20ac f0=e01e' },
  { names: 'maccyrillic', sequences: 'a2=490 b6=491' },
  { names: 'koi8', table: 'koi8r', sequences: '80-bf ff' },
  { names: 'koi8ru', sequences: '93=201c 96=201d 97=2014 98=2116 99=2122 9b=bb 9c=ae 9d=ab 9f=a4' },
  { names: 'cp856 ibm856 csibm856', sequences: `${ROTATED_CONTROLS} ee=203e fa=2022` },
  { names: 'cp922 ibm922 csibm922', sequences: 'af=af' },
  {
    names: 'cp1046 ibm1046 csibm1046',
    sequences: '83=feb1 84=feb5 85=feb9 86=febd a1=fe82 a2=fe84 a3=fe88 a5=fe8e d8=638 f6=200b',
    written: 'feb1=d3 feb5=d4 feb9=d5 febd=d6',
  },
  { names: 'cp1133 ibm1133 csibm1133', sequences: 'a0 df=6b ff=a0' },
  { names: 'cp1161 ibm1161 csibm1161', sequences: ROTATED_CONTROLS },
];

/** The entries of `sequences` or `written`, with the ranges spelled out. */
export function* entriesOf(text: string): Generator<[key: number, value: number | undefined]> {
  for (const [, from, to = from, first] of text.matchAll(/(\w+)(?:-(\w+))?(?:=(\w+))?/g)) {
    const [start, end] = [Number.parseInt(from, 16), Number.parseInt(to, 16)];
    for (let key = start; key <= end; key++) yield [key, first ? Number.parseInt(first, 16) + key - start : undefined];
  }
}
