/** The command line. Its commands and options are the contract; its classes are not for calling. */
package org.flatland4j.cli;
