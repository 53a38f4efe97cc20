//! Large integers, written as powers.

use dashu_base::BitTest;

use crate::certificate::{Limit, Number, NumberError};

impl Number {
    /// Reads a number as [`str::parse`] does, or as a power of two whole numbers, such as `2^400` or `2**400`.
    ///
    /// # Errors
    /// If the text is neither, or the power is past [`Limit::Magnitude`].
    pub fn parse_power(text: &str) -> Result<Self, NumberError> {
        let Some((base, exponent)) = text.split_once('^').or(text.split_once("**")) else {
            return text.parse();
        };
        let whole = |text: &str| match text.trim() {
            digits if digits.bytes().all(|byte| byte.is_ascii_digit()) => digits.parse::<Self>(),
            _ => Err(NumberError::Syntax),
        };
        let (base, exponent) = (whole(base)?.0.into_parts().0, whole(exponent)?.0.into_parts().0);
        let exponent = u32::try_from(exponent).map_err(|_| Limit::Magnitude)?;
        Limit::Magnitude.check((base.bit_len().max(1) as u64 - 1) * u64::from(exponent) * 3 / 10)?;
        Ok(Self(base.pow(exponent as usize).into()))
    }
}
