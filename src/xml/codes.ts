/** Our codes for what can go wrong in finding, decoding and writing resources. */
export enum ResourceCode {
  BadEncoding = 'XRXM0002',
  UndeclaredEntity = 'XRXM0003',
  BadInclusion = 'XRXM0004',
  BadJson = 'XRXM0005',
  Unreadable = 'XRIO0001',
  Refused = 'XRIO0002',
  Offline = 'XRIO0003',
  Unwritable = 'XRIO0004',
}
