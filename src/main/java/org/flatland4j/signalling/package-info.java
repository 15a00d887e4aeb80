/** Block signalling: segments, signals and switches, worked by devices that share their actions by radio. */
package org.flatland4j.signalling;
