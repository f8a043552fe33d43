import { folderOf, resolvePath } from '../../text/paths';
import type { Files, FolderEntry, SourceFile } from '../../text/source';
import type { Include } from './preprocessor';

/** Where projects usually keep headers, relative to their sources. */
const USUAL_FOLDERS = ['.', 'include', 'inc', 'src', '../include', '../inc'];

/** Finds local headers as a build on Windows would: in any letter case, and with either slash. */
export class Headers {
  private readonly listings = new Map<string, Promise<readonly FolderEntry[]>>();
  private readonly texts = new Map<string, Promise<SourceFile | undefined>>();

  constructor(
    private readonly files: Files,
    private readonly main: SourceFile,
  ) {
    this.texts.set(main.path, Promise.resolve(main));
  }

  async find({ name, span }: Include): Promise<SourceFile | undefined> {
    const beside = await this.findIn(folderOf(span.file.path), name);
    if (beside) return beside;
    for (const folder of USUAL_FOLDERS) {
      const header = await this.findIn(folderOf(this.main.path), `${folder}/${name}`);
      if (header) return header;
    }
    return undefined;
  }

  /** The same object for the same path, so that spans in it can be compared. */
  read(path: string): Promise<SourceFile | undefined> {
    const text = this.texts.get(path) ?? this.files.readText(path);
    this.texts.set(path, text);
    return text;
  }

  list(folder: string): Promise<readonly FolderEntry[]> {
    const listing = this.listings.get(folder) ?? this.files.list(folder);
    this.listings.set(folder, listing);
    return listing;
  }

  async findIn(folder: string, relative: string): Promise<SourceFile | undefined> {
    if (/^([/\\]|[a-z]:)/i.test(relative)) return this.read(resolvePath(folder, relative));
    let path = folder;
    for (const part of relative.split(/[/\\]+/)) {
      const names = part === '.' || part === '..' ? [part] : (await this.list(path)).map((entry) => entry.name);
      const name = names.includes(part) ? part : names.find((it) => it.toLowerCase() === part.toLowerCase());
      if (name === undefined) return undefined;
      path = resolvePath(path, name);
    }
    return this.read(path);
  }
}
