/** Reads the cells of an Excel workbook as a user sees them. It uses the JDK's zip and XML readers. */
@NullMarked
package dev.locus.gis.internal.workbook;

import org.jspecify.annotations.NullMarked;
