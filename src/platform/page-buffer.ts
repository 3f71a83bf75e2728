import type { FileTraffic } from '../contract/inform';
import { ScratchFile, ScratchFolder } from './scratch-folder';

/** Bytes that are in memory or in a file. Only what has been written may be read. */
export interface Store {
  write(position: number, bytes: Uint8Array): void;
  read(position: number, bytes: Uint8Array): void;
  /** Throws if its file has gone. */
  requirePresent(): void;
}

interface Page {
  readonly bytes: Uint8Array;
  owner: PagedStore;
  index: number;
  dirty: boolean;
}

/** Large enough for a disk to stream, and small enough that a small problem costs little. */
const LARGEST_PAGE = 2 ** 16;
const SMALLEST_PAGE = 2 ** 10;

export const noTraffic = (): FileTraffic => ({ reads: 0, writes: 0, bytesRead: 0, bytesWritten: 0 });

class PagedStore implements Store {
  readonly pages = new Map<number, Page>();
  readonly onDisk = new Set<number>();

  constructor(
    private readonly buffer: PageBuffer,
    readonly file: ScratchFile,
  ) {}

  write(position: number, bytes: Uint8Array): void {
    this.forEachPart(position, bytes, true, (page, offset, part) => page.set(part, offset));
  }

  read(position: number, bytes: Uint8Array): void {
    this.forEachPart(position, bytes, false, (page, offset, part) =>
      part.set(page.subarray(offset, offset + part.length)),
    );
  }

  requirePresent(): void {
    this.file.requirePresent();
  }

  private forEachPart(
    position: number,
    bytes: Uint8Array,
    writing: boolean,
    copy: (page: Uint8Array, offset: number, part: Uint8Array) => void,
  ): void {
    const { pageBytes } = this.buffer;
    for (let done = 0; done < bytes.length;) {
      const offset = (position + done) % pageBytes;
      const length = Math.min(pageBytes - offset, bytes.length - done);
      const page = this.buffer.fetch(this, Math.floor((position + done) / pageBytes), writing && length === pageBytes);
      page.dirty ||= writing;
      copy(page.bytes, offset, bytes.subarray(done, (done += length)));
    }
  }
}

/** Stores that share a bounded number of pages in memory. The least recently used page goes to its store's file. */
export class PageBuffer {
  readonly pageBytes: number;
  private readonly capacity: number;
  private readonly folder: ScratchFolder;
  /** Least recently used first. */
  private readonly resident = new Set<Page>();
  /** One walk serves every eviction: a new one would have to pass all the places that earlier pages left. */
  private oldest = this.resident.values();

  constructor(bytes: number, directory: string | undefined, traffic: FileTraffic) {
    this.pageBytes = Math.max(SMALLEST_PAGE, Math.min(LARGEST_PAGE, 2 ** Math.floor(Math.log2(bytes / 8))));
    this.capacity = Math.floor(bytes / this.pageBytes);
    this.folder = new ScratchFolder(directory, traffic);
  }

  store(name: string): Store {
    const file = new ScratchFile(this.folder, name);
    return this.capacity === 0 ? file : new PagedStore(this, file);
  }

  release(): void {
    this.resident.clear();
    this.folder.remove();
  }

  /** The page, in memory. One that will be `overwritten` whole need not be read. */
  fetch(owner: PagedStore, index: number, overwritten: boolean): Page {
    let page = owner.pages.get(index);
    if (page) this.resident.delete(page);
    else {
      page = {
        bytes: this.resident.size < this.capacity ? new Uint8Array(this.pageBytes) : this.evict(),
        owner,
        index,
        dirty: false,
      };
      if (!overwritten && owner.onDisk.has(index)) owner.file.read(index * this.pageBytes, page.bytes);
      owner.pages.set(index, page);
    }
    this.resident.add(page);
    return page;
  }

  private evict(): Uint8Array {
    const page = this.oldest.next().value!;
    try {
      if (page.dirty) page.owner.file.write(page.index * this.pageBytes, page.bytes);
    } catch (error) {
      this.oldest = this.resident.values();
      throw error;
    }
    page.owner.onDisk.add(page.index);
    page.owner.pages.delete(page.index);
    this.resident.delete(page);
    return page.bytes;
  }
}
