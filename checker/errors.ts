/** A wrong call or unreadable input. The command line prints its message alone and exits 2. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}
