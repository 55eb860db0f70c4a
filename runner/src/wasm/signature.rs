//! The types of functions.

use serde::{Deserialize, Serialize};
use wasm_encoder::{RefType, TypeSection, ValType};
use wasmparser::TypeSectionReader;

use super::unreadable::Unreadable;

/// The types that Clang uses. Unlike the libraries' own, it can be stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum ValueType {
    I32,
    I64,
    F32,
    F64,
    Vector,
    Exception,
}

impl TryFrom<wasmparser::ValType> for ValueType {
    type Error = Unreadable;

    fn try_from(parsed: wasmparser::ValType) -> Result<Self, Unreadable> {
        Ok(match parsed {
            wasmparser::ValType::I32 => Self::I32,
            wasmparser::ValType::I64 => Self::I64,
            wasmparser::ValType::F32 => Self::F32,
            wasmparser::ValType::F64 => Self::F64,
            wasmparser::ValType::V128 => Self::Vector,
            wasmparser::ValType::EXNREF => Self::Exception,
            wasmparser::ValType::Ref(_) => return Err(Unreadable),
        })
    }
}

impl From<ValueType> for ValType {
    fn from(own: ValueType) -> Self {
        match own {
            ValueType::I32 => Self::I32,
            ValueType::I64 => Self::I64,
            ValueType::F32 => Self::F32,
            ValueType::F64 => Self::F64,
            ValueType::Vector => Self::V128,
            ValueType::Exception => Self::Ref(RefType::EXNREF),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Signature {
    pub(crate) parameters: Vec<ValueType>,
    pub(crate) results: Vec<ValueType>,
}

impl Signature {
    pub(crate) fn new(parameters: &[ValueType], results: &[ValueType]) -> Self {
        Self { parameters: parameters.into(), results: results.into() }
    }

    pub(crate) fn read_all(section: TypeSectionReader<'_>) -> Result<Vec<Self>, Unreadable> {
        let convert = |types: &[wasmparser::ValType]| -> Result<Vec<ValueType>, Unreadable> {
            types.iter().map(|&parsed| parsed.try_into()).collect()
        };
        let mut signatures = Vec::new();
        for function in section.into_iter_err_on_gc_types() {
            let function = function?;
            signatures.push(Self {
                parameters: convert(function.params())?,
                results: convert(function.results())?,
            });
        }
        Ok(signatures)
    }
}

/// A module's types, by index.
#[derive(Default)]
pub(crate) struct Signatures(pub(crate) Vec<Signature>);

impl Signatures {
    /// Adds `signature` if it is new.
    pub(crate) fn index_of(&mut self, signature: &Signature) -> u32 {
        if let Some(index) = self.0.iter().position(|known| known == signature) {
            return index as u32;
        }
        self.0.push(signature.clone());
        self.0.len() as u32 - 1
    }

    pub(crate) fn section(&self) -> TypeSection {
        let mut section = TypeSection::new();
        for Signature { parameters, results } in &self.0 {
            section
                .ty()
                .function(parameters.iter().map(|&own| own.into()), results.iter().map(|&own| own.into()));
        }
        section
    }
}
