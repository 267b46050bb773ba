/** Holds for a file as it is, and for a workbook once unpacked. */
export const MAX_FILE_MEGABYTES = 50;
export const MAX_FILE_BYTES = MAX_FILE_MEGABYTES * 1024 * 1024;

export const MAX_ROWS = 200_000;
export const MAX_COLUMNS = 256;
export const MAX_CELLS = 8_000_000;
export const MAX_ROW_KILOBYTES = 1024;
export const MAX_SHEETS = 100;

/** The header lies within this many filled rows of the top. */
export const MAX_TITLE_ROWS = 50;

/** What Excel holds in one sheet. It bounds the empty rows of a file, and the rows of an exported sheet. */
export const SHEET_ROWS = 1_048_576;

/** Uploads of one person that are neither confirmed nor discarded. */
export const MAX_OPEN_FILES = 20;

/** Unknown words of one column that are asked about. The rows of further ones fail. */
export const MAX_WORD_QUESTIONS = 30;
