//! Reduces a basis, writes its certificate, and checks that again as a recipient would.

use latcert::{Certificate, Format, Lll, Matrix, verify, write_matrix};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let basis = Matrix::from_rows([[10, 0, 1], [73, 21, 0], [41, -17, 45]])?;
    let reduction = Lll::new().eta("1/2".parse()?).reduce(&basis)?;
    write_matrix(reduction.output(), Format::Fplll, std::io::stdout())?;

    let mut json = Vec::new();
    reduction.certificate().write_json(&mut json)?;
    let received = Certificate::from_json(&json)?;
    assert_eq!(received.input(), Some(&basis));
    println!("proved: {}", verify(&received)?);
    Ok(())
}
