import { exclusively, layoutOf, Struct, type NativeLibrary } from 'sparsolve/internal';
import { Job, type Call, type Reply, type Session } from './session';

/** DMUMPS_STRUC_C of dmumps_c.h, version 5.5 with 32-bit integers, as far as the version. */
const LAYOUT = /* @__PURE__ */ layoutOf(
  ['int', 'sym par job comm_fortran'],
  ['int', 'icntl', 60],
  ['int', 'keep', 500],
  ['double', 'cntl', 15],
  ['double', 'dkeep', 230],
  ['long', 'keep8', 150],
  ['int', 'n nblk nz_alloc nz'],
  ['long', 'nnz'],
  ['pointer', 'irn jcn a'],
  ['int', 'nz_loc'],
  ['long', 'nnz_loc'],
  ['pointer', 'irn_loc jcn_loc a_loc'],
  ['int', 'nelt'],
  ['pointer', 'eltptr eltvar a_elt blkptr blkvar perm_in sym_perm uns_perm colsca rowsca'],
  ['int', 'colsca_from_mumps rowsca_from_mumps'],
  ['pointer', 'rhs redrhs rhs_sparse sol_loc rhs_loc irhs_sparse irhs_ptr isol_loc irhs_loc'],
  ['int', 'nrhs lrhs lredrhs nz_rhs lsol_loc nloc_rhs lrhs_loc'],
  ['int', 'schur_mloc schur_nloc schur_lld mblock nblock nprow npcol'],
  ['int', 'info infog', 80],
  ['double', 'rinfo rinfog', 40],
  ['int', 'deficiency'],
  ['pointer', 'pivnul_list mapping'],
  ['int', 'size_schur'],
  ['pointer', 'listvar_schur schur'],
  ['int', 'instance_number'],
  ['pointer', 'wk_user'],
  ['char', 'version_number', 32],
);
/** Room for the paths and options that follow it, which take under 2 kB. */
const BYTES = 16384;
const COMM_WORLD = -987654;
/** No stream for errors, diagnostics or statistics. */
const SILENT = [-1, -1, -1, 0];

/** MUMPS in this process. */
export class Instance implements Session {
  private struct?: Struct;

  constructor(private readonly library: NativeLibrary) {}

  get isLive(): boolean {
    return this.struct !== undefined;
  }

  run({ job, members = {}, icntl = {}, cntl = {} }: Call): Reply {
    if (job === Job.initialize) {
      this.close();
      this.struct = new Struct(this.library, LAYOUT, BYTES).set({ par: 1, comm_fortran: COMM_WORLD });
    }
    const struct = this.struct!.set({ ...members, job });
    for (const [number, value] of Object.entries(icntl)) struct.ints('icntl')[Number(number) - 1] = value;
    for (const [number, value] of Object.entries(cntl)) struct.doubles('cntl')[Number(number) - 1] = value;
    // Its Fortran modules hold state that all instances share, so calls from two threads would corrupt each other.
    exclusively(() => this.library.func('dmumps_c', 'v:p')(struct.data));
    if (job === Job.initialize) {
      if (!struct.text('version_number').startsWith('5.5.')) throw new Error('its structure is not that of MUMPS 5.5');
      struct.ints('icntl').set(SILENT);
    }
    return { infog: Array.from(struct.ints('infog')), rinfog: Array.from(struct.doubles('rinfog')) };
  }

  close(): void {
    if (this.struct) this.run({ job: Job.release });
    this.struct = undefined;
  }
}
