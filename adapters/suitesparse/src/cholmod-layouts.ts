// The structures of cholmod_core.h, version 3.0, as far as the last member that is used.
import { layoutOf } from 'sparsolve/internal';

/** Room for the whole of cholmod_common, which is under 3 kB. */
export const COMMON_BYTES = 8192;

export const COMMON = /* @__PURE__ */ layoutOf(
  ['double', 'dbound grow0 grow1'],
  ['long', 'grow2 maxrank'],
  ['double', 'supernodal_switch'],
  ['int', 'supernodal final_asis final_super final_ll final_pack final_monotonic final_resymbol'],
  ['double', 'zrelax', 3],
  ['long', 'nrelax', 3],
  ['int', 'prefer_zomplex prefer_upper quick_return_if_not_posdef prefer_binary print precise try_catch'],
  ['pointer', 'error_handler'],
  ['int', 'nmethods current selected'],
  // method[0] is spelt out, and nine more of its 21 words follow.
  ['double', 'method_doubles', 9],
  ['long', 'method_sizes', 5],
  ['int', 'aggressive order_for_lu nd_compress nd_camd nd_components ordering'],
  ['long', 'other_3', 4],
  ['long', 'other_methods', 9 * 21],
  ['int', 'postorder default_nesdis'],
  ['double', 'metis_memory metis_dswitch'],
  ['long', 'metis_nswitch nrow mark iworksize xworksize'],
  ['pointer', 'Flag Head Xwork Iwork'],
  ['int', 'itype dtype no_workspace_reallocate status'],
  ['double', 'fl lnz anz modfl'],
  ['long', 'malloc_count memory_usage memory_inuse'],
);

export const SPARSE = /* @__PURE__ */ layoutOf(
  ['long', 'nrow ncol nzmax'],
  ['pointer', 'p i nz x z'],
  ['int', 'stype itype xtype dtype sorted packed'],
);

export const DENSE = /* @__PURE__ */ layoutOf(
  ['long', 'nrow ncol nzmax d'],
  ['pointer', 'x z'],
  ['int', 'xtype dtype'],
);

export const FACTOR = /* @__PURE__ */ layoutOf(
  ['long', 'n minor'],
  ['pointer', 'Perm ColCount IPerm'],
  ['long', 'nzmax'],
  ['pointer', 'p i x z nz next prev'],
  ['long', 'nsuper ssize xsize maxcsize maxesize'],
  ['pointer', 'super pi px s'],
  ['int', 'ordering is_ll is_super'],
);
