:- module(published, [published/4]).

/** <module> Tables 1 and 2 of Navas, Bueno and Hermenegildo,
"A study of set-sharing analysis via cliques"
*/

%!  published(?Table:atom, ?Program:atom, -Exact, -Clique) is nondet.
%
%   Exact and Clique are row(Milliseconds, Groups, WorstCase, Cliques), or
%   `none` where the analysis ran out of memory.
published(share, append, row(11, 29, 60, 0), row(8, 44, 60, 4)).
published(share, deriv, row(35, 27, 546, 0), row(27, 27, 546, 0)).
published(share, mmatrix, row(13, 14, 694, 0), row(11, 14, 694, 0)).
published(share, qsort, row(24, 30, 1716, 0), row(25, 30, 1716, 0)).
published(share, query, row(11, 35, 501, 0), row(13, 35, 501, 5)).
published(share, serialize, row(306, 1734, 10531, 0), row(90, 2443, 10531, 88)).
published(share, aiakl, row(35, 145, 13238, 0), row(42, 145, 13238, 0)).
published(share, boyer, row(369, 1688, 4631, 0), row(267, 1997, 4631, 158)).
published(share, browse, row(30, 69, 776, 0), row(29, 69, 776, 0)).
published(share, prolog_read, row(400, 1080, 408755, 0), row(465, 1080, 408755, 10)).
published(share, rdtok, row(325, 1350, 11513, 0), row(344, 1391, 11513, 182)).
published(share, warplan, row(3261, 8207, 42089, 0), row(1430, 8191, 26857, 420)).
published(share, zebra, row(25, 280, 671088746, 0), row(34, 280, 671088746, 0)).
published(share, ann, row(2382, 10000, 314354, 0), row(802, 19544, 313790, 700)).
published(share, peephole, row(831, 2210, 12148, 0), row(435, 2920, 12118, 171)).
published(share, qplan, none, row(860, 420203, 3826458, 747)).
published(share, witt, row(405, 858, 4545564, 0), row(437, 858, 4545564, 25)).
published(shfr, append, row(6, 7, 30, 0), row(6, 7, 30, 0)).
published(shfr, deriv, row(27, 21, 546, 0), row(27, 21, 546, 0)).
published(shfr, mmatrix, row(9, 12, 694, 0), row(11, 12, 694, 0)).
published(shfr, qsort, row(25, 30, 1716, 0), row(27, 30, 1716, 0)).
published(shfr, query, row(12, 22, 501, 0), row(14, 22, 501, 0)).
published(shfr, serialize, row(61, 545, 5264, 0), row(55, 736, 5264, 41)).
published(shfr, aiakl, row(37, 145, 13238, 0), row(43, 145, 13238, 0)).
published(shfr, boyer, row(373, 1739, 5036, 0), row(278, 2074, 5036, 163)).
published(shfr, browse, row(29, 69, 776, 0), row(31, 69, 776, 0)).
published(shfr, prolog_read, row(425, 1050, 408634, 0), row(481, 1050, 408634, 0)).
published(shfr, rdtok, row(335, 1047, 11513, 0), row(357, 1053, 11513, 2)).
published(shfr, warplan, row(1320, 3068, 23501, 0), row(1264, 5705, 25345, 209)).
published(shfr, zebra, row(41, 280, 671088746, 0), row(42, 280, 671088746, 0)).
published(shfr, ann, row(1791, 7811, 401220, 0), row(968, 14108, 394800, 510)).
published(shfr, peephole, row(508, 1475, 9941, 0), row(403, 2825, 12410, 135)).
published(shfr, qplan, none, row(2181, 233070, 3126973, 529)).
published(shfr, witt, row(484, 813, 4545594, 0), row(451, 813, 4545594, 0)).
