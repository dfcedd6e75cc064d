const rules = `
  :host #status_bar .input-sizer, :host #status_bar .input-sizer input { font-size: 13px; font-weight: 600; }
  :host #status_bar span#rows { color: var(--muted); font-size: 11px; }
  :host regular-table { margin: 4px 0 0 6px; }
  :host regular-table td, :host regular-table th { padding-right: 9px; padding-left: 9px; }
  :host regular-table thead th { color: var(--muted); }
  :host .chart .x-label, :host .chart .y-label { color: var(--muted); font-size: 11px; }
  :host .chart:has(.legend-container) { padding-right: 104px; }
  :host .legend-container { right: 4px; width: 100px; }
`;

/** Fits what Perspective has no variables for to the page. It is in shadow roots, which no style sheet of the page's reaches. */
export function restyleWithin(workspace: HTMLElement) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(rules);
  new MutationObserver(() => {
    for (const { shadowRoot } of workspace.querySelectorAll("*")) {
      if (shadowRoot && !shadowRoot.adoptedStyleSheets.includes(sheet)) shadowRoot.adoptedStyleSheets.push(sheet);
    }
  }).observe(workspace, { childList: true, subtree: true });
}
