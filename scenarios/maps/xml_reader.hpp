#pragma once

// The door to Expat, for maps in XML.

#include <exception>
#include <memory>
#include <string>
#include <string_view>

#include "sim/model/errors.hpp"

struct XML_ParserStruct;

namespace furrow::input {

class XmlAttributes {
public:
    explicit XmlAttributes(const char** pairs) : pairs_(pairs) {}

    /// Trimmed; empty if absent. Ignores case.
    std::string_view operator[](std::string_view name) const;

private:
    const char** pairs_;
};

/// Tells a derived class of each element. Refuses entities and deep nesting.
class XmlReader {
public:
    /// Without an `encoding`, the text's own declaration decides.
    XmlReader(std::string file, const char* encoding);
    virtual ~XmlReader() = default;
    XmlReader(const XmlReader&) = delete;
    XmlReader& operator=(const XmlReader&) = delete;

    /// Takes the text in pieces. Throws `InputError`.
    void feed(std::string_view text, bool is_last);

protected:
    /// `name` has no namespace prefix.
    virtual void open(std::string_view name, XmlAttributes attributes) = 0;
    virtual void close() = 0;
    virtual void characters(std::string_view /*text*/) {}

    /// Of the element that opens or closes; the root's is 1.
    [[nodiscard]] std::size_t depth() const { return depth_; }
    [[nodiscard]] Origin here() const;
    [[noreturn]] void refuse(const std::string& cause, const std::string& remedy) const;

private:
    template <class Step>
    static void guarded(void* self, Step step);

    std::string file_;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> parser_;
    std::exception_ptr failure_;
    std::size_t depth_ = 0;
    bool started_ = false;
};

}  // namespace furrow::input
