#pragma once

#include <google/protobuf/message.h>

#include "tests/fuzz/targets/target.hpp"
#include "tests/support/dice.hpp"

namespace paneld::fuzz {

/// Changes, inserts, repeats or removes a few bytes.
void mutate_bytes(std::string& bytes, Dice& dice);
/// Changes a line, word or number, perhaps to one from `examples`.
void mutate_text(std::string& text, const Names& examples, Dice& dice);
/// Sets, adds or clears a few fields, at any depth. Text may become one of `words`.
void mutate_message(google::protobuf::Message& message, const Names& words, Dice& dice);

}  // namespace paneld::fuzz
