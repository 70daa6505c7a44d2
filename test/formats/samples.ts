/** The triangle with the corners (0, 0), (7/2, 0) and (0, -2), in every format of a polytope in the plane. */
export const TRIANGLES = {
  'a.ine': '* für später\nH-representation\nbegin\n3 3 rational\n0 1 0\n0 0 -1\n7 -2 7/2\nend\n',
  'a.ext': 'V-representation\nbegin\n3 3 real\n1 0 0\n1 3.5 0\n1 0 -2\nend\n',
  'a.in': 'amb_space 2 /* für später */\nconstraints 1 symbolic\n4x[1] - 7x[2] <= 14;\nsigns\n1 -1\nHilbertBasis\n',
  'b.in': '3\n3\n0 0 1\n7 0 2\n0 -2 1\nvertices\n',
  'a.latte': '2 3\n14 -4 7\n0 0 -1\nnonnegative 1 1\n',
  'a.lp': '\\ für später\nMaximize\n obj: x + y\nSubject To\n c: 2 x - 3.5 y <= 7\nBounds\n -inf <= y <= 0\nEnd\n',
  'a.txt': 'x >= 0, y <= 0 # für später\n2x - 3.5y <= 7\n',
  'a.csv': 'Länge,Höhe\n0,0\n3.5,0\n0,-2\n',
  'b.csv': 'Maße\n\nLänge;Höhe\n0;0\n3,5;0\n;\n0;-2\n',
  'a.dat': '0 0\n3.5 0\n0 -2\n',
  'a.off': 'nOFF\n2\n3 1 0\n0 0\n3.5 0\n0 -2\n3 0 1 2\n',
  'a.json': '{\n"points": [[0, 0],\n["7/2", 0],\n[0, -2]]\n}\n',
  'a.poly':
    '{"_type": "polytope::Polytope<Rational>",\n"POINTS": [{"0": "1"},\n["1", "7/2", "0"],\n{"0": "1", "2": "-2"},\n{"cols": 3}]}\n',
};
