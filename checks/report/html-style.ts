// The stylesheet inside the HTML report.

/** Shared with the report of `docproof diff`. */
export const REPORT_COLORS = `
:root {
  color-scheme: light dark;
  --text: light-dark(#1c2128, #e4e9ef);
  --quiet: light-dark(#59636e, #9aa5b1);
  --page: light-dark(#fff, #12161c);
  --panel: light-dark(#f5f7f9, #1b212a);
  --line: light-dark(#d5dbe1, #333c48);
  --link: light-dark(#0b5cc4, #74b3ff);
  --bad: light-dark(#b3202c, #ff9a94);
  --bad-back: light-dark(#ffeceb, #36191c);
  --bad-mark: light-dark(#ffc4c0, #74282c);
  --good: light-dark(#17692f, #6fdc8c);
  --good-back: light-dark(#e3f8e8, #14291c);
  --good-mark: light-dark(#a9ecb9, #1f5a31);
}
`;

export const REPORT_STYLE = `${REPORT_COLORS}
body { margin: 0; background: var(--page); color: var(--text); font: 15px/1.5 system-ui, sans-serif; }
main { max-width: 68rem; margin: 0 auto; padding: 2rem 1rem 4rem; }
h1 { margin: 0; font-size: 1.8rem; }
a { color: var(--link); white-space: nowrap; }
code, pre { font: 13px/1.5 ui-monospace, Menlo, Consolas, monospace; overflow-wrap: anywhere; }
pre { margin: .5rem 0; padding: .5rem .75rem; border-radius: 6px; background: var(--panel); white-space: pre-wrap; }
.product { margin: 0; }
.product, .quiet, .legend, .same, figcaption { color: var(--quiet); }
.badge { padding: .1rem .55rem; border-radius: 1rem; background: var(--panel); font-size: 13px; font-weight: 600; }
.badge.failed { color: var(--bad); background: var(--bad-back); }
.badge.passed { color: var(--good); background: var(--good-back); }
.test { margin: 1rem 0; border: 1px solid var(--line); border-radius: 8px; }
summary { padding: .6rem 1rem; cursor: pointer; }
summary code { font-weight: 600; }
section, .footer { margin: 0; padding: .5rem 1rem; border-top: 1px solid var(--line); }
section p { margin: .25rem 0; overflow-wrap: anywhere; }
section p code, .command { padding: .1rem .3rem; border-radius: 4px; background: var(--panel); }
.command { user-select: all; }
.source { border-left: 3px solid var(--bad); }
.diff { padding: .5rem 0; }
.diff > span { display: block; padding: 0 .75rem; }
.expected { background: var(--bad-back); }
.actual { background: var(--good-back); }
mark { color: inherit; border-radius: 2px; }
.expected mark { background: var(--bad-mark); }
.actual mark { background: var(--good-mark); }
figure { margin: .5rem 0; }
img { max-width: 100%; border: 1px solid var(--line); }
table { width: 100%; margin-top: 1.5rem; border-collapse: collapse; }
th, td { padding: .35rem .5rem; border-bottom: 1px solid var(--line); text-align: left; }
th:last-child, td:last-child { text-align: right; white-space: nowrap; }
`;
