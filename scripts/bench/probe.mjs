// The commands of a second extension in the same host. Each runs there as text, so it may use nothing of this module.
/* global vscode, state */

function watch() {
  state.delays = state.require('node:perf_hooks').monitorEventLoopDelay({ resolution: 1 });
  state.delays.enable();
}

function longestDelay() {
  state.delays.disable();
  return state.delays.max / 1e6;
}

async function sample() {
  state.session = new (state.require('node:inspector/promises').Session)();
  state.session.connect();
  await state.session.post('Profiler.enable');
  await state.session.post('Profiler.start');
}

/** The longest run of samples that have LCD Preview's code on their stack, and so also what it calls. */
async function longestStretch() {
  const { nodes, samples, timeDeltas } = (await state.session.post('Profiler.stop')).profile;
  state.session.disconnect();
  const { extensionPath } = vscode.extensions.getExtension('lcd-preview.lcd-preview');
  const ours = new Set(nodes.filter(({ callFrame }) => callFrame.url.includes(extensionPath)));
  for (const { children = [] } of ours) for (const node of nodes) if (children.includes(node.id)) ours.add(node);
  const ids = new Set([...ours].map(({ id }) => id));
  if (ids.size === 0) throw new Error('No sample is of LCD Preview.');
  let [longest, stretch] = [0, 0];
  for (const [index, id] of samples.entries()) {
    stretch = ids.has(id) ? stretch + timeDeltas[index] : 0;
    longest = Math.max(longest, stretch);
  }
  return longest / 1000;
}

/** The least that any preview must do: it passes the document's text to a canvas. */
function echo() {
  const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
  const panel = vscode.window.createWebviewPanel('echo', 'Echo', place, { enableScripts: true });
  panel.webview.html = `<echo-page><canvas></canvas></echo-page><script>
    const canvas = document.querySelector('canvas');
    addEventListener('message', ({ data }) => {
      canvas.getContext('2d').reset();
      canvas.getContext('2d').fillText((canvas.ariaLabel = data), 0, 20);
    });
  </script>`;
  const edits = vscode.workspace.onDidChangeTextDocument(({ document }) =>
    panel.webview.postMessage(document.getText().slice(0, 80)),
  );
  panel.onDidDispose(() => edits.dispose());
}

export const PROBE = Object.fromEntries(
  Object.entries({ watch, longestDelay, sample, longestStretch, echo }).map(([name, command]) => [
    name,
    `return (${command})();`,
  ]),
);
