export function socketUrl(path: string, root: URL | string): URL {
  const url = new URL(path, root);
  url.protocol = url.protocol.replace("http", "ws");
  return url;
}

/** Posts to the gateway, and throws its reason if it refuses. */
export async function post(path: string, root: URL): Promise<Response> {
  const response = await fetch(new URL(path, root), { method: "POST", credentials: "include" });
  if (response.ok) return response;
  const body = await response.json().catch(() => null);
  throw new Error(body?.detail ?? `The gateway has answered with ${response.status}.`);
}
