"""Helpers that run and inspect the student's code, under their current and older names."""

from checkpy.lib import declarative, explanation, io, monkeypatch, sandbox, static
from checkpy.lib.basic import (
    addOutput,
    fileExists,
    getFunction,
    getLine,
    getModule,
    getModuleAndOutputOf,
    getNumbersFromString,
    getPositiveIntegersFromString,
    outputOf,
    outputOfSource,
    removeWhiteSpace,
    require,
)
from checkpy.lib.io import captureStdout
from checkpy.lib.monkeypatch import (
    documentFunction,
    neutralizeFunction,
    neutralizeFunctionFromImport,
)
from checkpy.lib.sandbox import download
from checkpy.lib.static import (
    getFunctionCalls,
    getFunctionDefinitions,
    getNumbersFrom,
    getSource,
    getSourceOfDefinitions,
    removeComments,
)

source = getSource
sourceOfDefinitions = getSourceOfDefinitions
module = getModule
moduleAndOutputOf = getModuleAndOutputOf

__all__ = [
    "addOutput",
    "captureStdout",
    "declarative",
    "documentFunction",
    "download",
    "explanation",
    "fileExists",
    "getFunction",
    "getFunctionCalls",
    "getFunctionDefinitions",
    "getLine",
    "getModule",
    "getModuleAndOutputOf",
    "getNumbersFrom",
    "getNumbersFromString",
    "getPositiveIntegersFromString",
    "getSource",
    "getSourceOfDefinitions",
    "io",
    "module",
    "moduleAndOutputOf",
    "monkeypatch",
    "neutralizeFunction",
    "neutralizeFunctionFromImport",
    "outputOf",
    "outputOfSource",
    "removeComments",
    "removeWhiteSpace",
    "require",
    "sandbox",
    "source",
    "sourceOfDefinitions",
    "static",
]
