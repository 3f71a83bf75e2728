/**
 * What our own back-end packages share. They depend on this exact version: nothing here is promised to stay.
 * @module sparsolve/internal
 */
export { servicesOf } from './contract/services';
export { analyseSparse, reportAnalysis, type Analysis } from './frontal/analysis';
export { countPivots, determinantOfPivots } from './frontal/block-diagonal';
export { DenseLu } from './frontal/dense-lu';
export { permutationSign } from './frontal/determinant';
export { kernelsFor } from './kernels/any-field';
export { widthOf } from './matrix/types';
export { FrontalLdlFactorizer } from './frontal/ldl-factorizer';
export { PivotRule, pivotRuleFor, symmetricThreshold } from './frontal/pivot-rule';
export { breakdownError, notDefiniteError } from './kernels/outcome';
export { realKernels } from './kernels/real';
export { adjacencyGraph } from './ordering/adjacency';
export { NONE } from './ordering/graph';
export { ORDERING } from './ordering/kind';
export { identityPermutation, inversePermutation } from './ordering/permutation';
export type { AssemblyTree, EntryMap } from './symbolic/assembly-tree';
export { mapEntries } from './symbolic/entry-map';
export { frontEntries, frontFlops } from './symbolic/front-cost';
export { semiBandwidth as semiBandwidthOf } from './ordering/band';
export { matchedPairs } from './matching/pairs';
export { WeightedMatching } from './matching/weighted';
export { LEVELS_PER_OCTAVE } from './matching/levels';
export { FrontalLuFactorizer } from './frontal/lu-factorizer';
export { Threads } from './kernels/threads';
export type { NativeKernels, NativeProduct } from './contract/kernel-provider';
export { Step, type BlockSchedule } from './frontal/block-schedule';
export type { FrontalMethod } from './frontal/ldl-factorizer';
export type { TreeTasks } from './frontal/tasks';
export { chooseKernels } from './kernels/choose';
export type { KernelSet } from './kernels/kernel-set';
export { countsToStarts } from './matrix/arrays';
export { environmentVariable, nodeModule } from './platform/node';
export { Arena } from './kernels/arena';
export { asDeficient, asOneBlock, blockStatistics, type BlockForm } from './lu/block-form';
export { Elimination, type DenseTail } from './lu/elimination';
export { collectFactors, type LuFactors, type Storage } from './lu/factors';
export { GilbertPeierls } from './lu/gilbert-peierls';
export { Markowitz } from './lu/markowitz';
export { blockFormFor, MARKOWITZ_RULES, tolerancesFor, type MarkowitzOptions } from './lu/options';
export { orderBlocks } from './lu/order-blocks';
export { countEntries, determinantOfFactors } from './lu/summary';
export { tolerancesIn, type Tolerances } from './lu/tolerances';
export { gather, scatter } from './lu/vectors';
export { Scratch } from './ordering/scratch';
export { orderedWithinBlocks } from './lu/within-blocks';
