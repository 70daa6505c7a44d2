/** The triangle with the corners (0, 0), (7/2, 0) and (0, -2), in every format of a polytope in the plane. */
export const TRIANGLES = {
  'a.ine': '* für später\nH-representation\nbegin\n3 3 rational\n0 1 0\n0 0 -1\n7 -2 7/2\nend\n',
  'a.ext': 'V-representation\nbegin\n3 3 real\n1 0 0\n1 3.5 0\n1 0 -2\nend\n',
  'a.in': 'amb_space 2 /* für später */\nconstraints 1 symbolic\n4x[1] - 7x[2] <= 14;\nsigns\n1 -1\nHilbertBasis\n',
  'b.in': '3\n3\n0 0 1\n7 0 2\n0 -2 1\nvertices\n',
  'e.in': '1\n3\n-4 7 14\ninhom_inequalities\n1\n2\n1 0\ninequalities\n1\n2\n0 -1\ninequalities\n',
  'a.latte': '2 3\n14 -4 7\n0 0 -1\nnonnegative 1 1\n',
  'a.lp': '\\ für später\nMaximize\n obj: x + y\nSubject To\n c: 2 x - 3.5 y <= 7\nBounds\n -inf <= y <= 0\nEnd\n',
  'a.mps':
    '* für später\nNAME\nROWS\n N obj\n L c\nCOLUMNS\n x obj 1 c 2\n y c -3.5\nRHS\n b c 7\nBOUNDS\n MI b y\n UP b y 0\nENDATA\n',
  'a.txt': 'x >= 0, y <= 0 # für später\n2x - 3.5y <= 7\n',
  'a.csv': 'Länge,Höhe\n0,0\n3.5,0\n0,-2\n',
  'b.csv': 'Maße\n\nLänge;Höhe\n0;0\n3,5;0\n;\n0;-2\n',
  'a.dat': '0 0\n3.5 0\n0 -2\n',
  'a.off': 'nOFF\n2\n3 1 0\n0 0\n3.5 0\n0 -2\n3 0 1 2\n',
  'a.ieq': 'DIM = 2\nVALID\n0 0\nINEQUALITIES_SECTION\n(1) -x1 <= 0\n(2) x2 <= 0\n(3) 2x1-7/2x2 <= 7\nEND\n',
  'a.poi': 'DIM = 2\nCOMMENT\nfür später\nCONV_SECTION\n0 0\n7/2 0\n0 -2\nEND\n',
  'a.panda': 'Names:\nx y\nMaps:\nx y\nReduced Inequalities:\n-x <= 0\ny <= 0\n4 -7 <= 14\n',
  'a.palp': '2 3 Vertices of P\n0 7/2 0\n0 0 -2\n',
  'a.qhull': '2 rbox für später\n3\n0 0\n3.5 0\n0 -2\n',
  'a.out': 'variables: x y\nvertices (3):\n1 0 -2\n1 0 0\n1 7/2 0\n',
  'c.poly': '_type RationalPolytope\n\nPOINTS\n(3) (0 1)\n1 7/2 0\n1 0 -2\n',
  'd.poly':
    '<?xml version="1.0"?>\n<object type="Polytope">\n<property name="POINTS">\n<m cols="3">\n<v><e i="0">1</e></v>\n<v>1 7/2 0</v>\n<v>1 0 -2</v>\n</m>\n</property>\n</object>\n',
  'a.json': '{\n"points": [[0, 0],\n["7/2", 0],\n[0, -2]]\n}\n',
  'a.poly':
    '{"_type": "polytope::Polytope<Rational>",\n"POINTS": [{"0": "1"},\n["1", "7/2", "0"],\n{"0": "1", "2": "-2"},\n{"cols": 3}]}\n',
};
