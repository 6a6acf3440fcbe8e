type Send = (request: Request) => Promise<Response>;

/** An app asks for `/locales/en.json`, but a Storybook under a sub-path serves its public files from that sub-path. */
export async function loadAsset(request: Request, send: Send): Promise<Response> {
  const url = new URL(request.url);
  // `location` is the app's, while the base stays Storybook's.
  const folder = /^(.+\/)iframe(\.html)?$/.exec(new URL(document.baseURI).pathname)?.[1];
  if (!folder || url.origin !== location.origin || url.pathname.startsWith(folder)) return send(request);
  url.pathname = folder + url.pathname.slice(1);
  const { method, headers, signal } = request;
  const response = await send(new Request(url, { method, headers, signal }));
  return response.ok ? response : send(request);
}
