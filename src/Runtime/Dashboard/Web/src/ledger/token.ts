/** Reads the parties of a token, to show them. Only the ledger can verify it. Gives undefined if it is no JWT. */
export function partiesOf(token: string): string[] | undefined {
  try {
    const payload = /^[\w-]+\.([\w-]+)\.[\w-]+$/.exec(token)?.[1] ?? "";
    const all = JSON.parse(atob(payload.replaceAll("-", "+").replaceAll("_", "/")));
    const claims = all["https://daml.com/ledger-api"] ?? all;
    return [...new Set([claims.party ?? [], claims.actAs ?? [], claims.readAs ?? []].flat().map(String))];
  } catch {
    return undefined;
  }
}
