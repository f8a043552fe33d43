import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { launchBrowser } from '../../scripts/browser.mjs';
import { serveVsCode } from '../../scripts/code-server.mjs';
import { root, vsixPath } from '../../scripts/project.mjs';
import { eventually } from './eventually';

const QUIET_EDITOR = {
  'editor.autoClosingBrackets': 'never',
  'editor.autoClosingQuotes': 'never',
  'editor.autoIndent': 'none',
  'editor.quickSuggestions': { other: 'off' },
  'editor.suggestOnTriggerCharacters': false,
  'editor.minimap.enabled': false,
  // Tests read the source from the disk. C++ is left unsaved, for those that need an unsaved buffer.
  'files.autoSave': 'afterDelay',
  'files.autoSaveDelay': 50,
  '[cpp]': { 'files.autoSave': 'off' },
  'files.hotExit': 'off',
  'git.enabled': false,
  // The search for ports starts a process from the extension host every two seconds.
  'remote.autoForwardPorts': false,
  'workbench.tips.enabled': false,
  'workbench.editor.enablePreview': false,
  'window.commandCenter': false,
};

/** How the browser quotes the policy of our pages when it refuses something. */
const OUR_POLICY =
  /Content Security Policy directive:? ['"](default-src 'none'|script-src 'nonce-|style-src 'self' https:\/\/\*)/;

const PROBE = `const vscode = require('vscode');
const state = { require };
const register = (title, run) =>
  vscode.commands.registerCommand('probe.' + title, async () =>
    require('node:fs').writeFileSync(__dirname + '/answer.json', JSON.stringify({ value: await run() })),
  );`;

/** A real VS Code in a browser, with the built .vsix installed in a clean profile, on a copy of the examples. */
export class Workbench {
  folder;
  page;
  /** Errors that our own pages threw or logged, among them every breach of the CSP. */
  errors: string[] = [];
  private home;
  private server;
  private browser;

  static async start({ settings = {}, workspaceTrust = false } = {}) {
    const workbench = new Workbench();
    workbench.home = realpathSync(mkdtempSync(path.join(tmpdir(), 'lcd-preview-')));
    workbench.folder = path.join(workbench.home, 'examples');
    cpSync(path.join(root, 'examples'), workbench.folder, { recursive: true });
    const profile = path.join(workbench.home, 'profile');
    workbench.server = await serveVsCode({
      profile,
      vsix: vsixPath,
      settings: { ...QUIET_EDITOR, ...settings },
      workspaceTrust,
    });
    workbench.browser = await launchBrowser();
    return workbench;
  }

  async stop() {
    await this.browser?.close();
    this.server?.stop();
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  write(name, content) {
    const file = path.join(this.folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, content);
  }

  read(name) {
    return readFileSync(path.join(this.folder, name), 'utf8');
  }

  /** Opens a file in a fresh window. With `content`, the file is written first. */
  async open(name, content?, size = {}) {
    if (content !== undefined) this.write(name, content);
    await this.openWindow(this.folder, { openFile: path.join(this.folder, name) }, size);
    await this.editor.locator('.view-line').first().waitFor();
  }

  async openWindow(folder = this.folder, payload = {}, { width = 1400, height = 900, scale = 1 } = {}) {
    await this.page?.context().close();
    const context = await this.browser.newContext({
      viewport: { width, height },
      deviceScaleFactor: scale,
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    this.page = await context.newPage();
    this.page.setDefaultTimeout(30_000);
    const ours = /(preview|glyph-editor)\.js/;
    this.page.on('pageerror', (error) => ours.test(error.stack ?? '') && this.errors.push(error.stack));
    this.page.on('console', (message) => {
      const isOurs = ours.test(message.location().url) || OUR_POLICY.test(message.text());
      if (message.type() === 'error' && isOurs) this.errors.push(message.text());
    });
    await this.page.goto(this.server.urlOf(folder, payload));
    await this.page.locator('.monaco-workbench .part.editor').waitFor();
  }

  /**
   * Opens a fresh window with a second extension in the same host, for what only code in that process can see or do.
   * Each of `commands` is the body of an async function, with `vscode` and a shared `state` in scope.
   */
  async openWindowWithProbe(commands) {
    const titles = Object.keys(commands);
    const manifest = {
      name: 'probe',
      publisher: 'test',
      version: '1.0.0',
      engines: { vscode: '^1.100.0' },
      main: 'main.js',
      contributes: { commands: titles.map((title) => ({ command: `probe.${title}`, title, category: 'Probe' })) },
    };
    const registrations = titles.map(
      (title) => `register(${JSON.stringify(title)}, async () => { ${commands[title]} });`,
    );
    this.write('../probe/package.json', JSON.stringify(manifest));
    this.write('../probe/main.js', `${PROBE}\nexports.activate = () => { ${registrations.join('\n')} };`);
    await this.openWindow(this.folder, { extensionDevelopmentPath: path.join(this.home, 'probe') });
  }

  /** Runs a command of the probe, and gives what it returned. */
  async probe(title) {
    const answer = path.join(this.home, 'probe/answer.json');
    rmSync(answer, { force: true });
    // The palette lists only the commands that were known when it opened.
    await eventually(async () => {
      await this.page.keyboard.press('Escape');
      await this.quickInput(`>Probe: ${title}`);
      await this.page
        .locator('.quick-input-list .monaco-list-row', { hasText: `Probe: ${title}` })
        .click({ timeout: 2000 });
      return true;
    });
    return (await eventually(() => JSON.parse(readFileSync(answer, 'utf8')))).value;
  }

  /** Opens a file in the window that there is, beside whatever is open. */
  async show(name, content?) {
    if (content !== undefined) this.write(name, content);
    await this.quickInput(path.join(this.folder, name));
    await this.pick(path.basename(name));
    await this.page.locator(`.monaco-editor.focused[data-uri$="/${name}"] .view-line`).first().waitFor();
  }

  async reload() {
    await Promise.all([this.page.waitForEvent('load'), this.command('Developer: Reload Window')]);
  }

  /** Closes every editor and panel, and drops what is unsaved. */
  async closeAll() {
    await this.page.keyboard.press('Escape');
    if ((await this.tabs.count()) > 0) await this.command('View: Close All Editor Groups');
    await eventually(async () => {
      const discard = this.page.getByRole('button', { name: "Don't Save" });
      if (await discard.isVisible()) await discard.click();
      return (await this.tabs.count()) === 0;
    });
  }

  get tabs() {
    return this.page.locator('.editor-group-container .tab');
  }

  get input() {
    return this.page.locator('.quick-input-box input');
  }

  async quickInput(text) {
    // A webview that is still loading can take the focus, and so close the box.
    await eventually(async () => {
      await this.page.keyboard.press('F1');
      await this.input.fill(text, { timeout: 2000 });
      return true;
    });
  }

  /** Replaces what an input box offers, and accepts it. */
  async answer(title, text) {
    await this.page.locator('.quick-input-title', { hasText: title }).waitFor();
    await this.input.fill(text);
    await this.page.keyboard.press('Enter');
  }

  get editor() {
    return this.page.locator('.editor-instance .monaco-editor').first();
  }

  async command(title) {
    await this.quickInput(`>${title}`);
    await this.pick(title);
  }

  async pick(label) {
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first().click();
  }

  async goTo(line, column = 1) {
    await this.page.locator('.editor-group-container .tab.active').first().click();
    await this.quickInput(`:${line}:${column}`);
    await this.pick(`Go to line ${line}`);
    await eventually(async () => (await this.caretLine()) === line);
  }

  /** Gives a control of the preview the focus. VS Code polls for that, and until then takes the source to be in use. */
  async focusInPreview(control) {
    await control.focus();
    await this.page.locator('.editor-group-container.active .tab.active', { hasText: 'LCD: ' }).waitFor();
  }

  async caretLine() {
    return Number(/Ln (\d+)/.exec(await this.page.locator('[id="status.editor.selection"]').innerText())?.[1]);
  }

  /** The lines in sight in the editor, inlay hints included. */
  async visibleText() {
    const lines = await this.editor
      .locator('.view-lines > .view-line')
      .evaluateAll((elements) => elements.map((line) => [parseInt(line.style.top), line.textContent]));
    return lines
      .sort(([a], [b]) => a - b)
      .map(([, text]) => text.replaceAll('\u00a0', ' ').replace(/[\u200a\u200c]/g, ''))
      .join('\n');
  }

  /**
   * The frame of the webview whose page is this element. In a served VS Code all webviews share a service worker. After one
   * was closed while it loaded a file, the next stays blank until that request times out, in 30 s.
   */
  async webview(element) {
    return eventually(async () => {
      for (const frame of this.page.frames())
        if (
          await frame
            .locator(element)
            .count()
            .catch(() => 0)
        )
          return frame;
      return undefined;
    }, 75_000);
  }

  async previewOf(name, content?) {
    await this.show(name, content);
    return this.openPreview();
  }

  async openPreview() {
    await this.page.locator('.editor-actions [aria-label^="Open Preview"]').click();
    return this.preview();
  }

  async preview() {
    const frame = await this.webview('lcd-preview');
    // A first screen comes alone, ahead of its run.
    await frame.locator('lcd-transport').waitFor();
    await frame.locator('lcd-module canvas').first().waitFor();
    return frame;
  }
}
