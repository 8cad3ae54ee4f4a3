export const STYLE = `
:root { color-scheme: light dark; --ink: #1c2128; --soft: #57606a; --paper: #fff; --panel: #f5f7f9; --rule: #d5dae0;
  --proved: #12633a; --proved-bg: #dcf3e4; --tested: #0b4f9e; --tested-bg: #e6f0fc; --refuted: #b3261e;
  --open: #6b4700; --open-bg: #ffe9ad; --sharp: #5a3d99; }
@media (prefers-color-scheme: dark) {
  :root { --ink: #e6e9ee; --soft: #a3adba; --paper: #14171c; --panel: #1e232a; --rule: #39414c; --proved: #8fe0ae;
    --proved-bg: #163524; --tested: #9cc7fa; --tested-bg: #172b45; --refuted: #ff8a80; --open: #ffd97a; --open-bg: #463408; --sharp: #c5aefa; }
}
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 1.5rem 1rem 4rem; max-width: 76rem; font: 15px/1.5 system-ui, sans-serif;
  color: var(--ink); background: var(--paper); overflow-wrap: break-word; }
h1 { margin: 0; font-size: 1.6rem; }
h2 { margin: 2rem 0 .5rem; font-size: 1.2rem; }
h3 { margin: 0 0 .25rem; font-size: 1.1rem; }
h4 { margin: .75rem 0 .25rem; font-size: 1rem; }
a { color: inherit; text-decoration-color: var(--rule); }
p { margin: .4rem 0; }
code, pre, .bits { font: 13px/1.45 ui-monospace, "DejaVu Sans Mono", monospace; }
pre { margin: .4rem 0; padding: .6rem .75rem; background: var(--panel); border-radius: 6px; white-space: pre-wrap; overflow-wrap: anywhere; }
summary { cursor: pointer; padding: .2rem 0; }
.soft, figcaption, dt { color: var(--soft); }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; }
th, td { padding: .25rem .6rem; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: top; }
thead th { vertical-align: bottom; }
.matrix tbody th { position: sticky; left: 0; background: var(--paper); font-weight: 500; white-space: nowrap; }
.matrix.dense thead th + th { writing-mode: vertical-rl; transform: rotate(180deg); vertical-align: middle; padding: .4rem 0; font-weight: 500; border: 0; white-space: nowrap; }
.matrix.dense td { padding: .25rem .1rem; text-align: center; }
.mark { display: inline-block; margin: 0 .2rem .15rem 0; padding: 0 .4rem; border: 1px solid; border-radius: 4px; font-weight: 600; white-space: nowrap; }
.dense .mark { margin: 0; padding: 0; width: 1.4rem; }
.proved { color: var(--proved); background: var(--proved-bg); }
.tested { color: var(--tested); background: var(--tested-bg); border-style: dotted; border-radius: 1rem; font-weight: 400; }
.refuted { color: var(--paper); background: var(--refuted); border-color: var(--refuted); border-radius: 0; }
.undecided, .vacuous { color: var(--open); background: var(--open-bg); border-style: dashed; }
.sharp { color: var(--sharp); }
section.claim { margin-top: 1.5rem; padding-top: 1rem; border-top: 2px solid var(--rule); }
.finding { margin: .75rem 0; padding-left: .75rem; border-left: 3px solid var(--rule); }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: .1rem .75rem; margin: .4rem 0; }
dd { margin: 0; }
.instances td:last-child { min-width: 18rem; }
.bits span { display: inline-block; margin: 0 .3rem .15rem 0; padding: 0 .25rem; background: var(--panel); border-radius: 3px; max-width: 36rem; overflow-wrap: anywhere; }
.bits small { display: block; color: var(--soft); font: 10px system-ui, sans-serif; }
.bits mark { font-weight: 700; text-decoration: underline; }
.figures { display: flex; flex-wrap: wrap; gap: 0 2rem; }
figure { margin: .75rem 0; max-width: min(100%, 34rem); }
figure svg { max-width: 100%; height: auto; }
@media (max-width: 40rem) { .matrix tbody th { white-space: normal; min-width: 8rem; } }
`;
