//! Reading and writing matrix files.

use latcert::{Format, Limit, Matrix, read_matrix, write_matrix};

use crate::oracle::{Random, q, to_matrix};

const FORMATS: [Format; 13] = {
    use Format::*;
    [Fplll, Pari, Sage, Magma, Flint, Rows, Mathematica, Json, Numpy, Plain, Csv, Tsv, Npy]
};

fn matrix<const N: usize>(rows: &[[&str; N]]) -> Matrix {
    to_matrix(&rows.iter().map(|row| row.map(q).to_vec()).collect::<Vec<_>>())
}

#[track_caller]
fn read(text: impl AsRef<[u8]>) -> Matrix {
    read_matrix(text.as_ref())
        .unwrap_or_else(|error| panic!("{error}: {}", text.as_ref().escape_ascii()))
        .matrix
}

fn written(matrix: &Matrix, format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    write_matrix(matrix, format, &mut bytes).unwrap();
    bytes
}

/// One matrix, as programs print it and as people type it.
const SPELLINGS: &[&str] = &[
    "[[1 -22 3]\n[40 5 6]]",
    "[[1 -22 3 ]\n[40 5 6 ]\n]\n",
    "[1, -22, 3; 40, 5, 6]",
    "M = Mat([1,-22,3;40,5,6]); \\\\ typed in gp",
    "\x1b[0;36m%1 = \x1b[0;35m\n[ 1 -22 3]\n\n[40   5 6]\n\x1b[0m\n",
    "[  1 -22   3]\n[ 40   5   6]",
    "[  1 -22|  3]\n[-------+---]\n[ 40   5|  6]",
    "[(1, -22, 3), (40, 5, 6)]",
    "matrix(ZZ, 2, 3, [1, -22, 3, 40, 5, 6])",
    "Lattice of rank 2 and degree 3\nBasis:\n( 1 -2\\\n    2   3)\n(40   5\n    6)",
    "B := Matrix(Integers(), [[1, -22, 3], [40, 5, 6]]);",
    "[ 1, -22, 3]\n[40,   5, 6]",
    "<2 x 3 matrix over Z>\n[[1 -22 3]\n[40 5 6]\n]",
    "2 3  1 -22 3 40 5 6",
    "Out[7]= {{1, -22, 3.`20}, (* second row *) {4.*^1, 5, 6}}",
    "[[\"1\", -22, 3.0], [4e1, \"10/2\", 6]]",
    "[[  1. -22.   3.]\n [ 40.   5.   6.]]",
    "array([[  1, -22,   3],\n       [ 40,   5,   6]], dtype=int32)",
    "# saved\n1.000000000000000000e+00 -2.200000000000000000e+01 3.0e+00\n4.0e+01 5.0e+00 6.0e+00\n",
    "[1.0000000000000000000000000000000000000, -22, 3; 4.0000000000000000000000000000000000000 E1, 5, 6]",
    "\n  +1\t\t\u{2212}22 3 // first\n\n40   5\t6\n\n",
    "Table 1\n\nx,y,z\n1,-22,3\n40,5,6\n",
    "\"1\", \"-22\", \"3\"\n,,\n\"40\", \"5\", \"6\"",
    ",1,-22,3,\n,40,5,6,",
    ",0,1,2\n0,1,-22,3\n1,40,5,6",
    "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,-22,3\n\"2\",40,5,6",
    "sep=;\nx;y;z\n1,0;-22;3,00\n4,0E1;5;6",
    "Reduced basis: [1 -22 3]\n[40 5 6]",
    "sage: M = matrix(ZZ, [[1, -22, 3], [40, 5, 6]])",
    "Out[3]//InputForm= {{1, -22, 3}, {40, 5, 6}}",
    "Matrix(Integers(), 2, 3, \\[1, -22, 3, 40, 5, 6])",
    "Basis: (two rows)\n[[np.int64(1), -22, 3], [40, np.float64(5.0), 6]]",
    "```text\n\u{200e}1 -22 3;\n40 5 6;\n```",
    "1,-22,3;\n40,5,6",
    "#DIM 3\n### part 1\n#7 8 9\n1 -22 3\n40 5 6",
    "x\ty\tz\n1\t-22\t3\n40\t5,0\t6",
];

#[test]
fn every_spelling_in_every_encoding_gives_the_same_matrix() {
    let expected = matrix(&[["1", "-22", "3"], ["40", "5", "6"]]);
    for spelling in SPELLINGS {
        for text in [spelling.to_string(), spelling.replace('\n', "\r\n"), format!("\u{feff}{spelling}")] {
            let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
            for bytes in [text.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
                assert_eq!(read(bytes), expected, "{text}");
            }
        }
    }
    assert_eq!(read(b"Gr\xf6\xdfe;H\xf6he;Ma\xdf\n1;-22;3\n40;5;6"), expected);
}

#[test]
fn numbers_are_read_exactly() {
    let expected = matrix(&[["1/10", "-1/3", "3/2000000000000000000000000000000", "9007199254740993"]]);
    assert_eq!(read("0.1 -2/6 1.5e-30 9007199254740993"), expected);
    assert_eq!(read("0,1;-2/6;1,5E-30;9007199254740993"), expected);
    assert_eq!(read("[1,2]~"), matrix(&[["1"], ["2"]]));
    assert_eq!(read("Mat(5)"), matrix(&[["5"]]));
    assert_eq!(read("matrix(ZZ, 2, [1, 2, 3, 4])"), matrix(&[["1", "2"], ["3", "4"]]));
    assert_eq!(read("100 002"), matrix(&[["100", "2"]]));
}

#[test]
fn what_is_skipped_is_reported() {
    let file = read_matrix(b"My basis\n,a,b\nfirst,1,2\nsecond,3,4\n");
    assert_eq!(file.unwrap().notes.len(), 3);
    assert_eq!(read_matrix(b"1,2;3,4").unwrap().notes, ["commas were read as decimal marks"]);
    assert!(read_matrix(b"1\t\t3\n4\t5").unwrap().notes[0].starts_with("tabs in a run"));
    assert!(read_matrix(b"1,2,\n3,4,").unwrap().notes[0].starts_with("empty columns"));
    assert!(read_matrix(b"# a comment\n1 2\n3 4\n").unwrap().notes.is_empty());
}

#[test]
fn arrays_saved_by_numpy() {
    assert_eq!(
        read(include_bytes!("../data/int16-big-endian-by-columns.npy")),
        matrix(&[["1", "-22", "3"], ["40", "5", "6"]])
    );
    assert_eq!(
        read(include_bytes!("../data/float64.npy")),
        matrix(&[["3602879701896397/36028797018963968", "-3/2"]])
    );
    let saved = include_bytes!("../data/int64.npy");
    assert_eq!(written(&matrix(&[["1", "-22", "3"], ["40", "5", "6"]]), Format::Npy), saved);
    for length in 0..saved.len() {
        assert!(read_matrix(&saved[..length]).is_err(), "{length}");
    }
}

#[test]
fn bad_files_are_refused_with_place_and_cause() {
    let files = [
        "",
        "# nothing",
        "just words",
        "[[1 2]\n[3]]",
        "1,2\n3,4,5",
        "[1,2;3]",
        "[[1 2]\n[3 4",
        "[[1 2]\n[3 4]\n",
        "{{1,2},{3,4]]",
        "[[1 2 ... 9]\n [3 4 ... 9]]",
        "[[1 2]\n ...\n [3 4]]",
        "1 2\n... ...\n3 4",
        "nan 1\n2 3",
        "nan nan\n2 3",
        "1 2\n3 inf",
        "1 1/0",
        "[[1 2][3 4]] 5",
        "[[1 2]]\n[[3 4]]",
        "1 2\n3 4\nend",
        "x 2\n3 4",
        "1O 2O\n3 4",
        "1,,3\n4,5,6",
        "1\t\n\t1",
        "#N/A,1\n2,3",
        "1,234\t2\n3\t4",
        "1.234;2\n3;4",
        "1.5;2,5",
        "1,5 2,5",
        "[1,000 2,000]",
        "1\u{a0}000 2",
        "[[[1]]]",
        "[[1 - 2]]",
        "[[2^10]]",
        "matrix(GF(7), [[1]])",
        "matrix(ZZ, 2, 2, [1, 2, 3])",
        "/* open\n[[1]]",
        "[[\u{e9} \x07]]",
        "PK\x03\x04",
        "[1 2]\n\n[+++]",
        "[1 2[+++]",
        "the reduced basis [1 2]\n[3 4]",
        "Out[3]//MatrixForm= 1 2\n3 4",
        "1;2\n#NV;4",
        "#WERT!;#WERT!\n1;2",
        "1 2\n######## 4",
        "[1 2\n3 4]",
        "   a  b\n0  5  6\n1  7  8",
        "1,000\n2,500",
        "1 234\t2\n5 678\t3",
        "sqrt(2) sqrt(3)\n1 2",
        "\u{bd} \u{bc}\n1 2",
        "$1 $2\n1 2",
        "pi e 1\n1 2 3",
        "%%MatrixMarket matrix coordinate integer general\n2 2 1\n1 1 5",
        "{\"basis\": [[1]]}",
        "matrix(ZZ, 2, [1, 2, 3, 4, 5, 6])",
    ];
    let refusals = files.map(|text| match read_matrix(text.as_bytes()) {
        Ok(file) => panic!("{text:?} was read as {:?}", file.matrix),
        Err(error) => format!("{text:?}\n    {error}"),
    });
    insta::assert_snapshot!(refusals.join("\n"));
}

#[test]
fn each_limit_is_enforced_and_real_sizes_are_within_them() {
    for (text, limit) in [
        ("1 ".repeat(10_001), Limit::Dimension),
        ("[1]".repeat(10_001), Limit::Dimension),
        ("1\n".repeat(30_000), Limit::Dimension),
        ("matrix(99999999999, 0)".into(), Limit::Dimension),
        ("9".repeat(10_000_001), Limit::NumberLength),
        ("1e1000001".into(), Limit::Exponent),
        ("1e-1000000".into(), Limit::Denominator),
        ("1e999999 ".repeat(1001), Limit::Expansion),
        (format!("1/{}", "3".repeat(1_000_001)), Limit::Denominator),
    ] {
        assert_eq!(read_matrix(text.as_bytes()).unwrap_err().limit(), Some(limit), "{text:.30}");
    }
    assert_eq!(read("1 ".repeat(10_000)).columns(), 10_000);
    assert_eq!(read("9".repeat(400_000)).entry(0, 0).to_string().len(), 400_000);
    assert!(read_matrix("[".repeat(1_000_000).as_bytes()).is_err());
}

#[test]
fn each_format_is_written_as_its_program_expects() {
    let fractions = matrix(&[["1", "-22"], ["1/2", "4"]]);
    let text = |&format| format!("{format:?}:\n{}", String::from_utf8(written(&fractions, format)).unwrap());
    insta::assert_snapshot!(FORMATS[..12].iter().map(text).collect::<String>());
}

#[test]
fn what_is_written_is_read_back() {
    for mut random in Random::cases(40) {
        let (rows, columns) = (random.below(4), random.below(4));
        let matrix = to_matrix(&random.matrix(rows, columns, 60));
        for format in FORMATS {
            assert_eq!(read(written(&matrix, format)), matrix, "{format:?}");
        }
    }
}

#[test]
fn a_bracketed_file_that_is_cut_off_is_never_accepted() {
    let whole = matrix(&[["1", "-22"], ["1/2", "4"]]);
    for format in
        [Format::Fplll, Format::Pari, Format::Sage, Format::Mathematica, Format::Json, Format::Numpy]
    {
        let text = written(&whole, format);
        assert!((0..text.len() - 1).all(|length| read_matrix(&text[..length]).is_err()), "{format:?}");
    }
}

#[test]
fn damaged_files_never_panic_and_their_errors_have_a_place() {
    let pieces: Vec<char> = "[]{}(),;|~\"'\\\n\t -+/*#%=:.eE01x\u{2212}\u{a0}\u{e9}".chars().collect();
    for mut random in Random::cases(5000) {
        let mut text: Vec<char> = random.pick(SPELLINGS).chars().collect();
        for _ in 0..1 + random.below(3) {
            let at = random.below(text.len());
            text.splice(at..at + random.below(2), (random.below(3) > 0).then(|| random.pick(&pieces)));
        }
        let text = String::from_iter(text);
        if let Err(error) = read_matrix(text.as_bytes()) {
            assert!(error.position().is_some() || error.limit().is_some(), "{text:?}: {error}");
        }
    }
}
