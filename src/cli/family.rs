//! The choice of a family of random integer lattices, which `random` and `simulate lll` share.

use clap::ValueEnum;
use latcert::{Family, Modulus, Number};

use super::failure::Failure;
use super::parse_count;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum FamilyName {
    /// A uniform lattice of prime determinant; takes --bits or --modulus
    #[value(alias = "gm")]
    GoldsteinMayer,
    /// (I, H; 0, qI); takes --bits or --modulus, and --k
    #[value(alias = "qary")]
    QAry,
    /// The same with a circulant H, for an even n; takes --bits or --modulus
    #[value(alias = "ntru-like")]
    Ntru,
    /// A column of random entries beside the identity; takes --bits
    Knapsack,
    /// A square matrix of random entries; takes --bits
    Uniform,
}

#[derive(Clone, Copy, ValueEnum)]
enum MethodName {
    /// Exactly uniform
    Exact,
    /// Algorithm 1 of Hu et al. (2021), which is nearly uniform
    Hu,
}

#[derive(clap::Args)]
#[group(id = "integer")]
pub struct Choice {
    /// The number of vectors of an integer lattice
    #[arg(long, value_parser = parse_count::<usize>)]
    pub n: Option<usize>,
    /// Draw uniformly from all lattices of at most this determinant, such as 2^400 or 1e120
    #[arg(long, value_name = "M", value_parser = Number::parse_power, allow_hyphen_values = true, conflicts_with_all = ["family", "bits", "modulus", "k"])]
    max_det: Option<Number>,
    /// The sampler for --max-det [default: exact]
    #[arg(long, value_enum, conflicts_with = "family")]
    method: Option<MethodName>,
    /// Draw from another family
    #[arg(long, value_enum)]
    family: Option<FamilyName>,
    /// The bits of an entry, or of a random prime modulus
    #[arg(long, value_name = "B", value_parser = parse_count::<usize>, conflicts_with = "modulus")]
    pub bits: Option<usize>,
    /// The modulus q
    #[arg(long, value_name = "Q", value_parser = Number::parse_power, allow_hyphen_values = true)]
    modulus: Option<Number>,
    /// The number of rows q e_i of a q-ary lattice [default: n/2, rounded up]
    #[arg(long, value_parser = parse_count::<usize>)]
    k: Option<usize>,
}

impl Choice {
    /// The family and n.
    pub fn get(&self) -> Result<(Family, usize), Failure> {
        let n = self.n.ok_or(Failure::bad_input("give the number of vectors with --n"))?;
        let Some(name) = self.family else {
            let bound = self.max_det.clone().ok_or(Failure::bad_input("give --max-det, or --family"))?;
            return Ok((
                if let Some(MethodName::Hu) = self.method {
                    Family::Hu(bound)
                } else {
                    Family::Bounded(bound)
                },
                n,
            ));
        };
        if self.k.is_some() && name != FamilyName::QAry {
            return Err(Failure::bad_input("--k is for the family q-ary"));
        }
        let bits = self.bits.ok_or(Failure::bad_input("this family needs --bits"));
        let modulus = self.modulus.clone().map(Modulus::Given).or(self.bits.map(Modulus::Prime));
        let modulus = modulus.ok_or(Failure::bad_input("this family needs --bits or --modulus"));
        let family = match name {
            FamilyName::GoldsteinMayer => Family::GoldsteinMayer(modulus?),
            FamilyName::QAry => Family::QAry(self.k.unwrap_or(n.div_ceil(2)), modulus?),
            FamilyName::Ntru => Family::Ntru(modulus?),
            FamilyName::Knapsack => Family::Knapsack(bits?),
            FamilyName::Uniform => Family::Uniform(bits?),
        };
        Ok((family, n))
    }
}
