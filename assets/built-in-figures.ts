// The figures that come with the game, by id.
import { parseFigure, type FigureDocument } from '../shared/figures/figure.ts';
import mannequin from './figures/mannequin.json' with { type: 'json' };
import windmill from './figures/windmill.json' with { type: 'json' };

export const BUILT_IN_FIGURES: Readonly<Record<string, FigureDocument>> = {
  mannequin: parseFigure(mannequin),
  windmill: parseFigure(windmill),
};
