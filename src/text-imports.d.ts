/** A style sheet, as text. */
declare module '*.css' {
  const text: string;
  export default text;
}

/** A module with all that it imports, as the text of one script for a page: see scripts/page-scripts.mjs. */
declare module '*?script' {
  const text: string;
  export default text;
}

/** A module with all that it imports, cut into pieces, as JSON: see scripts/kit. */
declare module '*?kit' {
  const text: string;
  export default text;
}
