export function rulesOf(owner: CSSStyleSheet | CSSRule): CSSRule[] {
  try {
    return [...((owner as Partial<CSSGroupingRule>).cssRules ?? [])];
  } catch {
    // A stylesheet from another origin cannot be read.
    return [];
  }
}
