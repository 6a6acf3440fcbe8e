import { QueryClient, useQuery } from '@tanstack/react-query';

export const queryClient = new QueryClient({
  defaultOptions: { queries: { staleTime: 60_000, retry: false, networkMode: 'always' } },
});

export class ApiError extends Error {
  status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export async function request<Answer>(path: string, body?: unknown): Promise<Answer> {
  const post = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
  const response = await fetch(path, body === undefined ? {} : post);
  if (response.ok) return response.json();
  const problem = await response.json().catch(() => undefined);
  throw new ApiError(response.status, problem?.message ?? 'Something went wrong on our side.');
}

export function useApi<Answer>(path: string) {
  return useQuery({ queryKey: [path], queryFn: () => request<Answer>(path) });
}
