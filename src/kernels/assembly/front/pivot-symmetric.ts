// Ways to find the next pivot of a symmetric front. Each eliminates it, or says that it found none.
import { magnitude, mirror } from 'arithmetic';
import { reducedDeterminant } from '../dense/block-inverse';
import { bytesOf, indexOfLargest, largest } from '../dense/vector';
import { acceptPair, acceptSingle, acceptZero, bringForward, diagonalIn } from './accept';
import { currentColumn, Panel, scalarAt } from './panel';

function loadColumn(panel: Panel, j: i32, work: usize): void {
  currentColumn(panel, panel.lower, panel.lower, j, work);
}

/** The largest entry of a column from row `first` down, apart from row `except`. */
function largestBut(panel: Panel, work: usize, first: i32, except: i32): f64 {
  return max(
    largest(work + bytesOf(first), bytesOf(except - first)),
    largest(work + bytesOf(except + 1), bytesOf(panel.size - except - 1)),
  );
}

/** Whether the block on `next` and `partner` keeps every entry of L within 1 / threshold (Duff and Reid, 1983). */
function isStablePair(panel: Panel, partner: i32): bool {
  const k = panel.next;
  const first = diagonalIn(panel, panel.first, k);
  const second = diagonalIn(panel, panel.second, partner);
  const below = scalarAt(panel.first, partner);
  const coupling = magnitude(below);
  // Sizes here are in units of the coupling entry.
  const determinant = magnitude(reducedDeterminant(first, below, mirror(below, panel.hermitian), second));
  const firstSize = magnitude(first) / coupling;
  const secondSize = magnitude(second) / coupling;
  const cancels = determinant < 0.5 * coupling;
  if (cancels || !(determinant > 0.5 * panel.zeroPivot * max(1.0, max(firstSize, secondSize)))) return false;
  const firstRest = largestBut(panel, panel.first, k + 1, partner);
  const secondRest = largestBut(panel, panel.second, k + 1, partner);
  return panel.threshold * max(secondSize * firstRest + secondRest, firstRest + firstSize * secondRest) <= determinant;
}

function isStableSingle(panel: Panel, diagonal: f64, rest: f64): bool {
  return diagonal > panel.zeroPivot && diagonal >= panel.threshold * rest;
}

/** Tries the next variable alone, then with its largest summed neighbour, then that neighbour alone. */
export function thresholdPivot(panel: Panel): bool {
  const k = panel.next;
  loadColumn(panel, k, panel.first);
  const diagonal = magnitude(scalarAt(panel.first, k));
  const rest = largest(panel.first + bytesOf(k + 1), bytesOf(panel.size - k - 1));
  if (isStableSingle(panel, diagonal, rest)) acceptSingle(panel, panel.first);
  else if (diagonal <= panel.zeroPivot && rest <= panel.zeroPivot) acceptZero(panel);
  else {
    if (k + 1 == panel.summed) return false;
    const partner = indexOfLargest(panel.first, k + 1, panel.summed);
    if (!(magnitude(scalarAt(panel.first, partner)) > 0)) return false;
    loadColumn(panel, partner, panel.second);
    if (isStablePair(panel, partner)) {
      bringForward(panel, partner, k + 1);
      acceptPair(panel);
    } else if (
      isStableSingle(panel, magnitude(scalarAt(panel.second, partner)), largestBut(panel, panel.second, k, partner))
    ) {
      bringForward(panel, partner, k);
      acceptSingle(panel, panel.second);
    } else return false;
  }
  return true;
}

/** (1 + sqrt(17)) / 8, which minimizes the bound on growth (Bunch and Parlett, 1971). */
const ALPHA: f64 = 0.6403882032022076;

/** Walks to an entry that is largest in its row and column (Ashcraft, Grimes and Lewis, 1998). All must be summed. */
export function rookPivot(panel: Panel): bool {
  const k = panel.next;
  loadColumn(panel, k, panel.first);
  let rest = largest(panel.first + bytesOf(k + 1), bytesOf(panel.size - k - 1));
  while (true) {
    const diagonal = magnitude(scalarAt(panel.first, k));
    if (diagonal <= panel.zeroPivot && rest <= panel.zeroPivot) acceptZero(panel);
    else if (diagonal >= ALPHA * rest) acceptSingle(panel, panel.first);
    else if (!(diagonal < ALPHA * rest)) return false;
    else {
      const partner = indexOfLargest(panel.first, k + 1, panel.size);
      loadColumn(panel, partner, panel.second);
      const partnerRest = largestBut(panel, panel.second, k + 1, partner);
      if (partnerRest <= rest && magnitude(scalarAt(panel.second, partner)) < ALPHA * rest) {
        bringForward(panel, partner, k + 1);
        acceptPair(panel);
        return true;
      }
      // The partner becomes the candidate: it is a pivot, or its column has a strictly larger entry.
      bringForward(panel, partner, k);
      const work = panel.first;
      panel.first = panel.second;
      panel.second = work;
      rest = max(rest, partnerRest);
      continue;
    }
    return true;
  }
}
