/** What holds for all rows of one import. */
export interface ImportSettings {
  partnerId: string;
  /** The id or name of the account of rows that name none. */
  account?: string | null;
  importId?: string;
  fileName: string;
  /** The id of its known layout. */
  layout?: string;
  /** The reason for which it corrects recorded payments. */
  correct?: string;
}
