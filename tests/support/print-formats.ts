// Ways in which programs print a matrix. Each takes rows of numbers. Most are not in the fixtures.
const fixed = (digits) => (value) => value.toFixed(digits);
const general = (digits) => (value) => String(Number(value.toPrecision(digits)));
const single = (value) => String(Math.fround(value));
const table = (rows, print, cell, row) => rows.map((values) => values.map(print).join(cell)).join(row);
const eachRow = (rows, print, cell, wrap, row = '\n') =>
  rows.map((values, index) => wrap(values.map(print).join(cell), index)).join(row);
const eachCell = (rows, wrap, join) =>
  rows.flatMap((values, i) => values.map((value, j) => wrap(value, i, j))).join(join);

export const PRINT_FORMATS = {
  numpy: (rows) => `[[${table(rows, fixed(8), ' ', ']\n [')}]]`,
  'numpy, scientific': (rows) =>
    `array([[${table(rows, (v) => v.toExponential(6), ', ', '],\n   [')}]], shape=(4, 4), dtype=float32)`,
  'five decimals with commas': (rows) => table(rows, fixed(5), '\t', '\r\n').replaceAll('.', ','),
  'commas for both': (rows) => table(rows, fixed(6), ', ', '\n').replaceAll('.', ','),
  spreadsheet: (rows) => table(rows, general(7), ';', '\r\n').replaceAll('.', ','),
  csv: (rows) => table(rows, general(7), ',', '\n'),
  'flat csv': (rows) => table(rows, single, ',', ','),
  'one a line': (rows) => table(rows, single, '\n', '\n'),
  tensorflow: (rows) =>
    `<tf.Tensor: shape=(1, 4, 4), dtype=float32, numpy=\narray([[[${table(rows, general(7), ', ', '],\n[')}]]], dtype=float32)>`,
  julia: (rows) =>
    `4×4 SMatrix{4, 4, Float32, 16} with indices SOneTo(4)×SOneTo(4):\n ${table(rows, general(7), '  ', '\n ')}`,
  'julia literal': (rows) => `Float32[${table(rows, (v) => v.toExponential(6).replace(/e\+?/, 'f'), ' ', '; ')}]`,
  R: (rows) => `     [,1] [,2] [,3] [,4]\n${eachRow(rows, fixed(6), ' ', (text, i) => `[${i + 1},] ${text}`)}`,
  pandas: (rows) => `   0  1  2  3\n${eachRow(rows, fixed(6), '  ', (text, i) => `${i}  ${text}`)}`,
  mathematica: (rows) => `{{${table(rows, (v) => v.toExponential(6).replace(/e\+?/, '*^'), ', ', '}, {')}}}`,
  fortran: (rows) => table(rows, (v) => v.toExponential(7).toUpperCase().replace('E', 'D'), '  ', '\n'),
  'expanded in a console': (rows) =>
    `Float32Array(16)\n${eachCell(rows, (v, i, j) => `${4 * i + j}: ${single(v)}`, '\n')}\nlength: 16\nbyteOffset: 0`,
  'firefox console': (rows) => `Float32Array(16) [ ${table(rows, single, ', ', ', ')} ]\nmain.js:212:11`,
  'nested console': (rows) =>
    `(4) [Array(4), Array(4), Array(4), Array(4)]\n${eachRow(rows, single, ', ', (text, i) => `${i}: (4) [${text}]`)}`,
  assignments: (rows) => eachCell(rows, (v, i, j) => `proj[${i}][${j}] = ${v.toFixed(7)}f;`, '\n'),
  'eigen assignments': (rows) =>
    `Eigen::Matrix<float, 4, 4> P;\n${eachCell(rows, (v, i, j) => `P(${i},${j}) = ${single(v)};`, ' ')}`,
  'unity yaml': (rows) =>
    `  m_Camera:\n    serializedVersion: 2\n${eachCell(rows, (v, i, j) => `    e${i}${j}: ${general(8)(v)}`, '\n')}\n  depth: -1`,
  'dom matrix': (rows) => `{${eachCell(rows, (v, i, j) => `"m${i + 1}${j + 1}":${v}`, ',')},"is2D":false}`,
  css: (rows) => `transform: matrix3d(${table(rows, general(6), ', ', ', ')});`,
  debugger: (rows) =>
    `$3 = {value = {${eachCell(rows, (v, _, j) => `{${[...['xrs', 'ygt', 'zbp', 'waq'][j]].map((n) => `${n} = ${general(9)(v)}`).join(', ')}}`, ', ')}}}`,
  lldb: (rows) => `(float[16]) m = {\n${eachCell(rows, (v, i, j) => `  [${4 * i + j}] = ${general(9)(v)}`, '\n')}\n}`,
  logcat: (rows) => eachRow(rows, fixed(6), ' ', (text) => `12-20 10:41:07.512  4312  4355 D Renderer: ${text}`),
  'timed log': (rows) =>
    eachRow(rows, fixed(6), ', ', (text, i) => `[2026-12-20 10:41:07.512] [info] [camera.cpp:88] row ${i}: ${text}`),
  'rows by number': (rows) => eachRow(rows, fixed(6), ' ', (text, i) => `Row ${i} ${text}`),
  'named rows': (rows) =>
    `frame 1207 took 16.6 ms\n${eachRow(rows, fixed(6), ', ', (text, i) => `${['right', 'up', 'forward', 'position'][i]} = <${text}>`)}`,
  nalgebra: (rows) => `  ┌          ┐\n${eachRow(rows, general(8), ' ', (text) => `  │ ${text} │`)}\n  └          ┘`,
  markdown: (rows) =>
    `| a | b | c | d |\n|---|---|---|---|\n${eachRow(rows, fixed(6), ' | ', (text) => `| ${text} |`)}`,
  rust: (rows) => `let m: [[f32; 4]; 4] = [[${table(rows, (v) => `${v.toFixed(7)}_f32`, ', ', '], [')}]];`,
  joml: (rows) => table(rows, (v) => v.toExponential(5).toUpperCase(), ' ', '\n').replaceAll('.', ','),
  xml: (rows) => `<matrix sid="transform2">${table(rows, general(7), ' ', ' ')}</matrix>`,
  commented: (rows) => eachRow(rows, fixed(6), ' ', (text) => `# ${text}`),
  coloured: (rows) => `[ ${table(rows, (v) => `\u001b[33m${single(v)}\u001b[39m`, ', ', ',\n')} ]`,
  'escaped string': (rows) => JSON.stringify({ level: 30, message: table(rows, fixed(6), '\t', '\n') }),
  traceback: (rows) =>
    `Traceback (most recent call last):\n  File "cam2.py", line 14, in <module>\nAssertionError: [[${table(rows, general(7), ', ', '], [')}]]\n    at draw (http://localhost:5173/src/main.ts:31:9)`,
};
