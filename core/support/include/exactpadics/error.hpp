// The exceptions. After any of them, every object is still valid.
#pragma once

#include <stdexcept>

namespace exactpadics {

/// The base of every exception that the library throws. Two kinds of exception only pass through it: those of a user's
/// own function, and the `std::bad_alloc` of a standard container if the system refuses memory that `Limits` allows.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Malformed input, or misuse of an interface.
class InputError : public Error {
 public:
  using Error::Error;
};

/// The result is mathematically undefined.
class DomainError : public Error {
 public:
  using Error::Error;
};

/// A divisor is proved to be zero, or a matrix to be singular.
class DivisionByZero : public DomainError {
 public:
  using DomainError::DomainError;
};

/// The library has found a fault in itself, which should be reported. It gives no result rather than a doubtful one.
class InternalError : public Error {
 public:
  using Error::Error;
};

/// A question was still undecided when its search reached the ceiling.
class PrecisionError : public Error {
 public:
  using Error::Error;
};

/// A size is past one of the `Limits`.
class LimitError : public Error {
 public:
  using Error::Error;
};

/// A `Deadline` passed or was cancelled.
class CancelledError : public LimitError {
 public:
  using LimitError::LimitError;
};

/// An approximation is too coarse for an operation, such as a division by something weakly zero.
/// When a forward rule throws this, the engine tries again with better inputs.
class InsufficientPrecision : public PrecisionError {
 public:
  using PrecisionError::PrecisionError;
};

/// The message of an error, for a program or a language that has its own way to raise the ceiling of a search. Advice
/// on that, which ends a message, then names `option` in place of the options of C++.
inline std::string with_advice(const Error& error, const std::string& option) {
  const std::string lead = "raise the ceiling with ";
  const std::string message = error.what();
  const size_t place = message.find(lead);
  return place == std::string::npos ? message : message.substr(0, place) + lead + option;
}

}  // namespace exactpadics
