// Small sound files, between them with every feature of their formats.
import { market } from '../io/support';

export const MARKET = [
  market(
    'coordinate real general',
    '% remark',
    '3 3 5',
    '1 1 4',
    '2 2 -5',
    '3 3 6.25',
    '1 3 -1e-3',
    '3 2 0.1234567890123456789',
  ),
  market('coordinate integer symmetric', '12 12 3', '1 1 123456789', '12 1 -1234567890', '10 10 -0'),
  market('coordinate complex hermitian', '2 2 3', '1 1 2 0', '2 1 1 -1', '2 2 3 0'),
  market('coordinate pattern general', '2 3 2', '1 1', '2 3'),
  market('array real general', '2 2', '1', '2', '3', '4.5D0'),
  market('array real symmetric', '2 2', '1', '2', '3'),
  market('array complex skew-symmetric', '3 3', '1 2', '3 4', '5 6'),
];

const boeing = (...lines) => ['A title', '  9  1  1  1', ...lines, ''].join('\n');

export const BOEING = [
  boeing('RUA 2 2 3 0', '(3I1) (3I1) (3F5.1)', '134', '122', '  1.0-22.0333.0'),
  boeing(
    'RSA 2 2 3 0',
    '(3I3) (2I3) (1P,2D9.2) (2(1X,E8.1))',
    'F 1 0',
    '  1  3  4',
    '  1  2',
    '  2',
    ' 1.00D+00 2.00D+00',
    ' 3.00D+00',
    '  1.0E+00  2.0E+00',
  ),
  boeing(
    'CUA 2 2 2 0',
    '(3I2) (3I2) (4F4.1) (4F4.1)',
    'M 2 2',
    ' 1 2 3',
    ' 1 2',
    ' 1.0 2.0 3.0 4.0',
    ' 1 2 3',
    ' 2 1',
    ' 5.0 6.0 7.0 8.0',
  ),
  boeing(
    'RSE 3 2 4 6',
    '(3I2) (4I2) (6F4.1) (4F4.1)',
    'M 1',
    ' 1 3 5',
    ' 1 2 2 3',
    ' 2.0 1.0 2.0 2.0 1.0 2.0',
    ' 1.0 2.0 3.0 4.0',
  ),
  boeing('RZE 3 2 4 0', '(3I2) (4I2) (6F4.1)', ' 1 3 5', ' 1 2 2 3', ' 2.0 1.0'),
  boeing('PUE 3 2 4 0', '(3I2) (4I2)', ' 1 3 5', ' 1 2 2 3'),
];

export const TABLES = [
  '1\n2.5\n-3e2\n',
  '# loads\nfirst,second\n1,2\n3,4\n5,6\n',
  'Last;Zug\n1,5;2\n"3,25";4\n5;6;;\n',
  ',a\n0,1.5\n1,2.5\n2,3.5\n',
  '1 2\t3\n',
];

export const PROGRAMS = [
  'NAME free\nOBJSENSE\n MAX\nOBJNAME\n c\nROWS\n N d\n N c\n L r\n G s\n E t\nCOLUMNS\n x c 1 r 1\n x s 1\n y c 2 r 1\n z t 1 d 1\n y t 1\n' +
    'RHS\n b r 4 s 1\n b c -1 t 2\nRANGES\n w s 2\nBOUNDS\n UP v x 3\n MI v y\n FR v z\n FX u z 1\nENDATA\n',
  "ROWS\n N c\n E r\nCOLUMNS\n m 'MARKER' 'INTORG'\n x c 1 r 1\n m 'MARKER' 'INTEND'\n y r 1 $ note\nRHS\n r 1\nBOUNDS\n BV v x\n LO v y -1e30\n" +
    'QMATRIX\n x x 2\n x y 1\n y x 1\n y y 2\nENDATA\n',
  'NAME          FIXED\nROWS\n N  the cost\n G  a row\nCOLUMNS\n    a var     the cost  1.0            a row     2.0\n' +
    'RHS\n              a row     4.0\nQUADOBJ\n    a var     a var     1.0\nENDATA\n',
];
