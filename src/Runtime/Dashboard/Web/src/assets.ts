/** The page's build gives an asset a path beside the script, and the library's a data URL. */
export const fetchAsset = (url: string) => fetch(new URL(url, import.meta.url));

export async function startWorker(url: string): Promise<Worker> {
  // A worker made from a data URL has no origin, and the gateway would refuse it.
  return new Worker(url.startsWith("data:") ? URL.createObjectURL(await (await fetchAsset(url)).blob()) : new URL(url, import.meta.url), { type: "module" });
}
