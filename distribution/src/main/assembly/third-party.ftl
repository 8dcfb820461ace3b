Libraries in this distribution: in lib/, or inside the jars in plugins/. Those under the LGPL are separate, unchanged jars.

<#list dependencyMap as entry>
  ${entry.getKey().artifactId?right_pad(28)} ${entry.getValue()?join(" or ")}
</#list>

The native libraries inside OR-Tools, which Maven does not list:

  Abseil                       Apache-2.0
  bzip2                        bzip2-1.0.6
  COIN-OR Cbc, Cgl, Clp, Osi   EPL-2.0, as is CoinUtils
  HiGHS                        MIT
  Protocol Buffers             BSD-3-Clause
  RE2                          BSD-3-Clause
  SCIP, with SoPlex            Apache-2.0
  utf8_range                   MIT
  zlib                         Zlib
