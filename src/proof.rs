//! A certificate that the checker has accepted.

use crate::certificate::{Body, Certificate};
use crate::verify::{Statement, Verifier, VerifyError};

#[derive(Clone, Debug)]
pub(crate) struct Proof {
    pub certificate: Certificate,
    pub statement: Statement,
}

impl Proof {
    pub fn checked(body: Body) -> Result<Self, VerifyError> {
        Self::checked_by(&Verifier::new(), body)
    }

    pub fn checked_by(verifier: &Verifier, body: Body) -> Result<Self, VerifyError> {
        let certificate = Certificate(body);
        verifier.verify(&certificate).map(|statement| Self { certificate, statement })
    }
}

/// Gives a type with the field `proof` the two methods that every proved result has, and for a
/// type of one kind its `claim`.
macro_rules! proved {
    ($result:ty, $kind:ident($claim:ty)) => {
        proved!($result);

        impl $result {
            fn claim(&self) -> &$claim {
                let $crate::certificate::Body::$kind(claim, ..) = &self.proof.certificate.0 else {
                    unreachable!("it was made from such a claim")
                };
                claim
            }
        }
    };
    ($result:ty) => {
        impl $result {
            /// The certificate that was accepted.
            pub fn certificate(&self) -> &$crate::Certificate {
                &self.proof.certificate
            }

            /// What the checker proved.
            pub fn statement(&self) -> &$crate::Statement {
                &self.proof.statement
            }
        }
    };
}

pub(crate) use proved;
