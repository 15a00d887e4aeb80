/** What is to be simulated: trains, their timetable, and how they break down. */
package org.flatland4j.scenario;
