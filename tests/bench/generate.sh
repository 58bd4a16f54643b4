#!/bin/sh
# generate.sh SHAPE COUNT: prints a model of about COUNT XML elements.
#   xmi     SysML blocks in packages, with values, ports, parts and connectors
#   wide    the same in one package
#   block   one block with that many parts and connectors
#   deep    packages and classes nested 500 deep, again and again
#   linked  generalizations, and Robotics stereotypes on all blocks
#   chain   one line of supertypes, each of which adds a value and redefines one
#   tagged  the same with a Robotics stereotype on each
#   fields  one line of data types, each of which adds a field
#   marked  one line of supertypes, each of which has a Robotics stereotype
#   mixed   the same with tags that keep changing, and a second supertype that all share
#   paths   one block with a Robotics stereotype on a path through each of its parts
#   caex    an AutomationML plant of lines, stations and devices
set -eu
awk -v shape="$1" -v count="$2" '
function id(kind, n) { return sprintf("_%08x%s%d", (n * 2654435761) % 4294967291, kind, n) }
function start(tag, type, key, rest) { printf "<%s xmi:type=\"uml:%s\" xmi:id=\"%s\"%s", tag, type, key, rest }
function primitive(name) {
    print "<type xmi:type=\"uml:PrimitiveType\" href=\"pathmap://UML_LIBRARIES/UMLPrimitiveTypes.library.uml#" name "\"/>"
}
function part(n, name, type) {
    start("ownedAttribute", "Property", id(name, n), " name=\"" name (shape == "block" ? n : "") "\" type=\"" id("B", type) "\" aggregation=\"composite\"/>\n")
}
function connector(n, from, to, type) {
    start("ownedConnector", "Connector", id("C", n), ">\n")
    start("end", "ConnectorEnd", id("E", n), " partWithPort=\"" from "\" role=\"" id("P", type) "\"/>\n")
    start("end", "ConnectorEnd", id("F", n), " partWithPort=\"" to "\" role=\"" id("P", type) "\"/>\n")
    print "</ownedConnector>"
}
function leaf(n) {
    start("packagedElement", "Class", id("B", n), " name=\"Block" n "\">\n")
    start("ownedAttribute", "Property", id("V", n), " name=\"speed\">\n"); primitive("Real")
    start("defaultValue", "LiteralReal", id("D", n), " value=\"1.5\"/>\n</ownedAttribute>\n")
    start("ownedAttribute", "Property", id("W", n), " name=\"label\">\n"); primitive("String")
    print "</ownedAttribute>"
    start("ownedAttribute", "Port", id("P", n), " name=\"io\">\n"); primitive("Integer")
    print "</ownedAttribute>\n</packagedElement>"
}
function assembly(n) {
    start("packagedElement", "Class", id("B", n), " name=\"Block" n "\">\n")
    if (shape == "linked" && n % 20 > 1)
        start("generalization", "Generalization", id("G", n), " general=\"" id("B", n - n % 20 + 1) "\"/>\n")
    else {
        part(n, "left", n - 1); part(n, "right", n - 1)
        connector(n, id("left", n), id("right", n), n - 1)
    }
    print "</packagedElement>"
}
function subtype(n) {
    start("packagedElement", "Class", id("B", n), " name=\"Block" n "\">\n")
    if (n) start("generalization", "Generalization", id("G", n), " general=\"" id("B", n - 1) "\"/>\n")
    start("ownedAttribute", "Property", id("V", n), " name=\"speed\"" (n ? " redefinedProperty=\"" id("V", n - 1) "\"" : "") ">\n")
    primitive("Real")
    if (!n) start("defaultValue", "LiteralReal", id("D", n), " value=\"1.5\"/>\n")
    print "</ownedAttribute>"
    start("ownedAttribute", "Property", id("W", n), " name=\"own" n "\">\n"); primitive("String")
    print "</ownedAttribute>\n</packagedElement>"
}
function user(n, tag) {
    print "<CSRobotics:UserType xmi:id=\"" id("U", n) "\" base_Class=\"" id("B", n) "\" " tag "=\"" n "\"/>"
}
function chain(size,    n) {
    for (n = 0; n < int(count / size); n++) subtype(n)
    print "</uml:Model>"
    for (n = 0; shape == "tagged" && n < int(count / size); n++) user(n, "Level")
}
function line(type, size,    n) {
    for (n = 0; n < int(count / size); n++) {
        start("packagedElement", type, id("B", n), " name=\"" type n "\">\n")
        if (n) start("generalization", "Generalization", id("G", n), " general=\"" id("B", n - 1) "\"/>\n")
        if (shape == "mixed") start("generalization", "Generalization", id("H", n), " general=\"" id("B", count) "\"/>\n")
        if (shape == "fields") {
            start("ownedAttribute", "Property", id("V", n), " name=\"field" n "\">\n"); primitive("Real")
            print "</ownedAttribute>"
        }
        print "</packagedElement>"
    }
    if (shape == "mixed") leaf(count)
    print "</uml:Model>"
    for (n = 0; type == "Class" && n < int(count / size); n++)
        user(n, shape == "mixed" && n % 2 ? "Name" : "Level")
}
# XMI says a value for a path with a property-specific type, which redefines the last part.
function paths(    n, parts) {
    parts = int(count / 6)
    start("packagedElement", "Class", id("B", 0), " name=\"Operator\"/>\n")
    start("packagedElement", "Class", id("B", 1), " name=\"Desk\">\n"); part(0, "user", 0)
    print "</packagedElement>"
    start("packagedElement", "Class", id("B", 2), " name=\"Hall\">\n")
    for (n = 3; n < parts; n++) {
        start("ownedAttribute", "Property", id("p", n), " name=\"desk" n "\" type=\"_pathType" n "\" aggregation=\"composite\"/>\n")
        start("nestedClassifier", "Class", "_pathType" n, " name=\"desk" n "[Desk]\">\n")
        start("generalization", "Generalization", id("G", n), " general=\"" id("B", 1) "\"/>\n")
        start("ownedAttribute", "Property", "_pathPart" n, " name=\"user\" type=\"" id("B", 0) "\" aggregation=\"composite\" redefinedProperty=\"" id("user", 0) "\"/>\n")
        print "</nestedClassifier>"
    }
    print "</packagedElement>\n</uml:Model>"
    for (n = 3; n < parts; n++) {
        print "<Blocks:PropertySpecificType xmi:id=\"" id("S", n) "\" base_Classifier=\"_pathType" n "\"/>"
        print "<CSRobotics:UserType xmi:id=\"" id("U", n) "\" base_Property=\"_pathPart" n "\" Level=\"" n "\"/>"
    }
}
function xmi() {
    print "<xmi:XMI xmi:version=\"20131001\" xmlns:xmi=\"http://www.omg.org/spec/XMI/20131001\"" \
        " xmlns:uml=\"http://www.eclipse.org/uml2/5.0.0/UML\" xmlns:CSRobotics=\"urn:example:robotics\"" \
        " xmlns:Blocks=\"http://www.eclipse.org/papyrus/sysml/1.6/SysML/Blocks\">"
    print "<uml:Model xmi:id=\"model\" name=\"Generated\" URI=\"urn:example:generated\">"
    if (shape == "chain") chain(6)
    else if (shape == "tagged") chain(7)
    else if (shape == "fields") line("DataType", 4)
    else if (shape == "marked") line("Class", 3)
    else if (shape == "mixed") line("Class", 4)
    else if (shape == "paths") paths()
    else packages()
    print "</xmi:XMI>"
}
function packages(    blocks, n, group) {
    blocks = shape == "block" ? 2 : int(count / 16) * 2
    group = shape == "deep" ? 2 : 100
    for (n = 0; n < blocks; n++) {
        if (shape != "wide" && n % group == 0) {
            start("packagedElement", "Package", id("K", n), " name=\"P" n "\" URI=\"urn:example:generated\">\n")
            open++
        }
        if (n % 2 == 0) leaf(n)
        else if (shape != "block") assembly(n)
        else huge(n)
        if (shape != "deep" && n % group == group - 1 || open == 500 || n == blocks - 1)
            for (; open; open--) print "</packagedElement>"
    }
    print "</uml:Model>"
    for (n = 0; n < blocks; n++) {
        print "<Blocks:Block xmi:id=\"" id("S", n) "\" base_Class=\"" id("B", n) "\"/>"
        if (shape == "linked" && n % 2 == 0) user(n, "Level")
    }
}
function huge(n,    i) {
    start("packagedElement", "Class", id("B", n), " name=\"Block" n "\">\n")
    for (i = 0; i < count / 4; i++) part(i, "p", 0)
    for (i = 1; i < count / 4; i++) connector(i, id("p", i - 1), id("p", i), 0)
    print "</packagedElement>"
}
function device(n) {
    print "<InternalElement Name=\"Device" n % 10 "\" ID=\"" id("I", n) "\" RefBaseSystemUnitPath=\"Units/Device\">"
    print "<Attribute Name=\"speed\" AttributeDataType=\"xs:double\" Unit=\"m/s\"><Value>" n % 7 ".5</Value></Attribute>"
    print "<Attribute Name=\"tag\" AttributeDataType=\"xs:string\"><Value>T" n "</Value></Attribute>"
    print "<ExternalInterface Name=\"in\" ID=\"" id("A", n) "\" RefBaseClassPath=\"Interfaces/Flow\"/>"
    print "<ExternalInterface Name=\"out\" ID=\"" id("Z", n) "\" RefBaseClassPath=\"Interfaces/Flow\"/>"
    print "</InternalElement>"
}
function caex(    stations, s, n) {
    print "<CAEXFile SchemaVersion=\"3.0\" FileName=\"plant.aml\" xmlns=\"http://www.dke.de/CAEX\">"
    print "<InstanceHierarchy Name=\"Plant\">"
    stations = int(count / 80)
    for (s = 0; s < stations; s++) {
        if (s % 50 == 0) print "<InternalElement Name=\"Line" s / 50 "\" ID=\"" id("L", s) "\">"
        print "<InternalElement Name=\"Station" s "\" ID=\"" id("S", s) "\">"
        for (n = s * 10; n < s * 10 + 10; n++) device(n)
        for (n = s * 10 + 1; n < s * 10 + 10; n++)
            print "<InternalLink Name=\"link" n % 10 "\" RefPartnerSideA=\"" id("Z", n - 1) "\" RefPartnerSideB=\"" id("A", n) "\"/>"
        print "</InternalElement>"
        if (s % 50 == 49 || s == stations - 1) print "</InternalElement>"
    }
    print "</InstanceHierarchy>"
    print "<InterfaceClassLib Name=\"Interfaces\"><InterfaceClass Name=\"Flow\"/></InterfaceClassLib>"
    print "<SystemUnitClassLib Name=\"Units\"><SystemUnitClass Name=\"Device\"/></SystemUnitClassLib>"
    print "</CAEXFile>"
}
BEGIN {
    print "<?xml version=\"1.0\" encoding=\"UTF-8\"?>"
    if (shape == "caex") caex(); else xmi()
}'
