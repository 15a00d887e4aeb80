/** Rail, line and timetable generators. Each is an interface with one method, so a lambda can replace it. */
package org.flatland4j.generate;
