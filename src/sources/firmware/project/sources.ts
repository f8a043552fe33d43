import { Headers } from '../../../c/preprocessor/headers';
import type { Include } from '../../../c/preprocessor/preprocessor';
import { extensionOf, folderOf, nameOf, resolvePath } from '../../../text/paths';
import type { Files, SourceFile } from '../../../text/source';
import { hasLcdNames } from '../../lcd-names';
import { bestVersionOf, completesClass, isAlternative, servesInterrupts } from './kinship';
import { hasEntryPoint, hasMain, outlineOf } from './scan';
import { ProjectTree, foldersUpFrom, libraryOfExample } from './tree';

const MOST_CANDIDATES = 120;
const MOST_SETTINGS_FILES = 12;
const SETTINGS_FILE =
  /^(makefile|platformio\.ini|sdkconfig(\.defaults)?|kconfig(\.projbuild)?|.+\.(ioc|mcp\w+|prj|c(pp)?proj|aps))$/i;
const PLAIN_HEADER =
  /^((inc|hal|driver|hardware)[/\\]\w+|io|misc|delays|task|queue|sysctl|eeprom|print|stream|binary)\.h$/i;
const VENDOR_NOTICE = /STMicro|Texas Instruments|Microchip|Espressif|Raspberry Pi|FreeRTOS|avr-libc|Arduino|Wiring/;
/** At the top of a library or of its `src`. Deeper folders hold its tests and their mocks. */
const LIBRARY_HEADER = /\/(src|(lib|libraries)(\/[^/]+)?)\/[^/]+$/i;
const WIDEST_LINKED_RING = 3;
/** What the `main` that a tool has written calls to hand over to the user's code. */
const APPLICATION = /^\w+_main$/i;
export const STANDARD_HEADER =
  /^(std\w+|string|strings|math|ctype|limits|float|inttypes|assert|errno|time|unistd|fcntl|setjmp|signal)\.h$|^[^.]+$|^sys\//i;

export const isTab = (path: string): boolean => ['.ino', '.pde'].includes(extensionOf(path));
export const isCompiled = (path: string): boolean => ['.c', '.cpp', '.cc', '.cxx'].includes(extensionOf(path));
export const stemOf = (path: string): string =>
  nameOf(path.replaceAll('\\', '/'))
    .replace(/\.\w+$/, '')
    .toLowerCase();

/** Finds the files of the program that has one entry file. */
export class ProgramSources {
  readonly headers: Headers;

  private readonly tree: ProjectTree;
  private readonly found = new Map<string, Promise<SourceFile | undefined>>();

  constructor(
    readonly entry: SourceFile,
    files: Files,
    /** Headers and sources that are modelled, and so must not be read. */
    private readonly isModelled: (name: string) => boolean = () => false,
  ) {
    this.headers = new Headers(files, entry);
    this.tree = new ProjectTree(this.headers, folderOf(entry.path));
  }

  findHeader(include: Include): Promise<SourceFile | undefined> {
    const key = `${folderOf(include.span.file.path)} ${include.name}`;
    const header = this.found.get(key) ?? this.search(include);
    this.found.set(key, header);
    return header;
  }

  /** A file and the local headers that it includes, whatever the conditions around them. */
  async withHeaders(files: readonly SourceFile[]): Promise<SourceFile[]> {
    const all = new Set(files);
    for (const file of all) {
      for (const include of outlineOf(file).includes) {
        const header =
          all.size < MOST_CANDIDATES
            ? await this.findHeader({ ...include, span: { file, start: 0, end: 0 } })
            : undefined;
        if (header) all.add(header);
      }
    }
    return [...all];
  }

  /** The entry file and the sketch's other tabs, in the order in which Arduino joins them. */
  async tabs(): Promise<SourceFile[]> {
    const { entry } = this;
    if (!isTab(entry.path)) return [entry];
    const folder = folderOf(entry.path);
    const paths = (await this.headers.list(folder))
      .map(({ name }) => resolvePath(folder, name))
      .filter((path) => isTab(path) && path !== entry.path);
    const others = await this.read(paths.sort().slice(0, MOST_CANDIDATES));
    const parts = others.filter((tab) => !hasEntryPoint(tab));
    // In a folder of several sketches, a tab belongs to this one only if it has something that this one calls.
    const isNeeded = (tab: SourceFile): boolean =>
      [...outlineOf(tab).functions].some(
        (name) => (name === 'loop' || outlineOf(entry).called.has(name)) && !outlineOf(entry).functions.has(name),
      );
    const tabs = [entry, ...(parts.length === others.length ? parts : parts.filter(isNeeded))];
    const main = tabs.find(({ path }) => stemOf(path) === nameOf(folder).toLowerCase());
    return main ? [main, ...tabs.filter((tab) => tab !== main)] : tabs;
  }

  /** The source files that define what `roots` use, and what those use in turn. Not every sibling: many folders hold several programs. */
  async linkedTo(roots: readonly SourceFile[]): Promise<SourceFile[]> {
    const known = new Set(await this.withHeaders(roots));
    const linked: SourceFile[] = [];
    const considered = new Set([...known].map(({ path }) => path));
    const candidates: SourceFile[] = [];
    // Beside a `main`, a `setup` or an `app_main` is a function like any other.
    const isRival = hasMain(this.entry) ? hasMain : hasEntryPoint;
    const isOwn = (path: string): boolean =>
      !this.isModelled(nameOf(path)) ||
      [...known].some((it) => PLAIN_HEADER.test(nameOf(it.path)) && stemOf(it.path) === stemOf(path));
    const consider = async (paths: readonly string[]): Promise<void> => {
      const fresh = paths
        .filter((path) => isCompiled(path) && !considered.has(path) && isOwn(path))
        .slice(0, MOST_CANDIDATES - candidates.length);
      for (const path of fresh) considered.add(path);
      candidates.push(...(await this.read(fresh)).filter((file) => !isRival(file)));
    };
    for (let ring = -1; ;) {
      const outlines = [...known].map(outlineOf);
      const isWanted = (name: string): boolean =>
        outlines.some(({ used }) => used.has(name === 'SysTick_Handler' ? 'SysTick_Config' : name)) &&
        ![...known].some((file) =>
          (isCompiled(file.path) || isTab(file.path) ? outlineOf(file).defined : outlineOf(file).functions).has(name),
        );
      for (const header of known)
        if (!isCompiled(header.path) && !isTab(header.path)) await consider(await this.companionsOf(header));
      const isUseful = (file: SourceFile): boolean =>
        !known.has(file) &&
        !linked.some((other) => isAlternative(file, other)) &&
        ([...outlineOf(file).functions].some(isWanted) ||
          servesInterrupts(file, outlines) ||
          completesClass(file, outlines) ||
          outlines.some(({ externs }) => [...externs].some((it) => outlineOf(file).defined.has(it) && isWanted(it))) ||
          ([...known].some((it) => stemOf(it.path) === stemOf(file.path)) &&
            [...outlineOf(file).defined].some(isWanted)));
      const useful = candidates.filter(isUseful);
      if (useful.length > 0) {
        const next = bestVersionOf(useful[0], useful, outlines);
        linked.push(next);
        for (const file of await this.withHeaders([next])) known.add(file);
        continue;
      }
      // Beyond the program's own folders, only a driver or an application that is still missing is looked for.
      const lacks = outlines
        .flatMap(({ called }) => [...called])
        .filter((name) => isWanted(name) && !outlines.some(({ defined }) => defined.has(name)));
      const isSought = (path: string): boolean =>
        lacks.some((name) =>
          hasLcdNames(name) ? hasLcdNames(nameOf(path)) : APPLICATION.test(name) && /main|app/i.test(nameOf(path)),
        );
      const goesOn = !isTab(this.entry.path) && lacks.some((name) => hasLcdNames(name) || APPLICATION.test(name));
      const paths = ++ring === 0 || (ring <= WIDEST_LINKED_RING && goesOn) ? await this.tree.ring(ring) : undefined;
      if (paths) {
        await consider(ring === 0 ? paths : paths.filter(isSought));
        continue;
      }
      const part = await this.partBeside(linked, [...known], lacks, considered);
      if (!part) return linked;
      await consider([part.path]);
      considered.add(part.path);
    }
  }

  /**
   * Another source in a library's folder, with a class or function that the library's headers declare. A portable
   * driver has such a file for each platform, and the program's is the one that has most includes in common with it.
   */
  private async partBeside(
    linked: readonly SourceFile[],
    known: readonly SourceFile[],
    lacks: readonly string[],
    considered: ReadonlySet<string>,
  ): Promise<SourceFile | undefined> {
    const paths = await Promise.all(
      [...new Set(linked.map(({ path }) => folderOf(path)))].map(async (folder) =>
        (await this.headers.list(folder)).map(({ name }) => resolvePath(folder, name)),
      ),
    );
    const fresh = paths
      .flat()
      .filter((path) => isCompiled(path) && !considered.has(path) && !this.isModelled(nameOf(path)));
    const outlines = known.map(outlineOf);
    const declared = lacks.filter((name) => outlines.some(({ prototypes }) => prototypes.has(name)));
    const hasClasses = outlines.some(({ classes }) => classes.size > 0);
    if (declared.length === 0 && !hasClasses) return undefined;
    const included = new Set(outlines.flatMap(({ includes }) => includes.map(({ name }) => name)));
    const likeness = (file: SourceFile): number =>
      outlineOf(file).includes.filter(({ name }) => included.has(name) && !STANDARD_HEADER.test(name)).length;
    return (await this.read(fresh.sort().slice(0, MOST_CANDIDATES)))
      .filter((file) => completesClass(file, outlines) || declared.some((name) => outlineOf(file).functions.has(name)))
      .sort((a, b) => likeness(b) - likeness(a))
      .at(0);
  }

  /** The build's settings in the folders of these files and just above them. A sketch has none. */
  async settingsNear(files: readonly SourceFile[]): Promise<SourceFile[]> {
    if (isTab(this.entry.path)) return [];
    const folders = await Promise.all(
      [...new Set(files.map(({ path }) => folderOf(path)))].map((folder) => foldersUpFrom(this.headers, folder)),
    );
    const paths = await Promise.all(
      [...new Set(folders.flat())].map(async (folder) =>
        (await this.headers.list(folder))
          .filter(({ name, isFolder }) => !isFolder && SETTINGS_FILE.test(name))
          .map(({ name }) => resolvePath(folder, name)),
      ),
    );
    return this.read(paths.flat().slice(0, MOST_SETTINGS_FILES));
  }

  /** The sources that go by a header's name: beside it, or else the nearest. */
  private async companionsOf(header: SourceFile): Promise<string[]> {
    const folder = folderOf(header.path);
    const [stem] = stemOf(header.path).split(/_(?:int|interface|priv|private|cfg|config|api)$/);
    const matches = (path: string): boolean =>
      isCompiled(path) && (stemOf(path) === stem || stemOf(path).startsWith(`${stem}_`));
    const beside = (await this.headers.list(folder)).map(({ name }) => resolvePath(folder, name)).filter(matches);
    if (beside.length > 0 || !/\)\s*;/.test(header.text)) return beside;
    const near = await new ProjectTree(this.headers, folder).nearest(
      matches,
      /^(inc|includes?|headers?|h)$/i.test(nameOf(folder)) ? 1 : 0,
    );
    return near.length > 0 ? near : this.tree.nearest(matches, isTab(this.entry.path) ? 0 : 1);
  }

  private async search(include: Include): Promise<SourceFile | undefined> {
    const { name, angled } = include;
    if (this.isModelled(name)) return this.ownNamesake(include);
    if (angled && STANDARD_HEADER.test(name)) return undefined;
    const local = await this.headers.find(include);
    if (local || STANDARD_HEADER.test(name)) return local;
    const wanted = nameOf(name.replaceAll('\\', '/')).toLowerCase();
    const isSketch = isTab(this.entry.path) || /[/\\]src$/i.test(folderOf(this.entry.path));
    // A sketch's neighbours are other sketches, with their own copies of other versions.
    const isInReach = (path: string): boolean =>
      !isTab(this.entry.path) || LIBRARY_HEADER.test(path) || this.entry.path.startsWith(folderOf(path));
    const widest = !angled || hasLcdNames(name) ? undefined : Number(isSketch);
    const isNamed = (path: string): boolean => nameOf(path).toLowerCase() === wanted;
    const near = await this.tree.nearest(
      (it) => isNamed(it) && (isInReach(it) || it.startsWith(folderOf(this.entry.path))),
      widest,
    );
    const path = near.at(0) ?? (await libraryOfExample(this.headers, this.entry.path)).find(isNamed);
    return path === undefined ? this.inFoldersOfBuild(name) : this.headers.read(path);
  }

  /** PlatformIO's `-I` options can lead out of the project, where the search does not go. */
  private async inFoldersOfBuild(name: string): Promise<SourceFile | undefined> {
    const settings = (await this.settingsNear([this.entry])).find(({ path }) => nameOf(path) === 'platformio.ini');
    if (!settings) return undefined;
    for (const [, folder] of settings.text.replace(/[#;].*/g, '').matchAll(/(?<=[\s=])-I ?"?(\.\.[^\s"]*)/g)) {
      const header = await this.headers.findIn(folderOf(settings.path), `${folder}/${name}`);
      if (header) return header;
    }
    return undefined;
  }

  /** The program's own header, if it only shares a plain name such as `io.h` or `inc/timer.h` with a vendor's. */
  private async ownNamesake(include: Include): Promise<SourceFile | undefined> {
    if (include.angled || isTab(this.entry.path) || !PLAIN_HEADER.test(include.name)) return undefined;
    const local = await this.headers.find(include);
    return local && !VENDOR_NOTICE.test(local.text.slice(0, 3000)) ? local : undefined;
  }

  private async read(paths: readonly string[]): Promise<SourceFile[]> {
    return (await Promise.all(paths.map((path) => this.headers.read(path)))).filter((file) => file !== undefined);
  }
}
