import type { Span } from '../../inspect/evidence.ts';
import type { Mark } from '../../ui/editor.ts';
import type { Answer } from './answer.ts';
import { nameOfMatrix } from './picker.ts';

const MOST_MARKED = 200;

/** What the editor marks: the parts that went into a camera or the context, those left out, and the faults. */
export function marksOf({ survey, pair, context, faults, remarks }: Answer): Mark[] {
  const mark = (kind: Mark['kind'], title: string, span?: Span): Mark[] => (span ? [{ ...span, kind, title }] : []);
  const matrices = new Set([...survey.matrices.slice(0, MOST_MARKED), pair.lens, pair.view]);
  const read = [...matrices].flatMap((matrix) => {
    if (!matrix || matrix.isStray) return [];
    const places = new Map((matrix.computed?.places ?? [matrix.span]).map((span) => [span?.start, span]));
    return [...places.values()].flatMap((span) => mark('read', `Read as a part of ${nameOfMatrix(matrix)}`, span));
  });
  const facts = {
    'What you see': context.symptoms,
    'The size': context.sizes.slice(0, 1),
    'The API or engine': [context.api],
    'The object': [context.object],
    'The depth buffer': [context.depthFormat],
    'The surfaces that flicker': [context.distance, context.gap],
    'What the camera should be': context.stated,
  };
  return [
    ...read,
    ...Object.entries(facts).flatMap(([title, list]) => list.flatMap((fact) => mark('context', title, fact?.span))),
    ...remarks.flatMap(({ note, span, isUnread }) => (isUnread ? mark('unread', note, span) : [])),
    ...faults.slice(0, MOST_MARKED).flatMap(({ message, spans }) => mark('fault', message, spans[0])),
  ];
}
