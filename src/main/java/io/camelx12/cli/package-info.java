/**
 * The x12 command. Main loads only the subcommand that is asked for.
 * File commands use the engine alone, and start no Spring or Camel.
 */
@NullMarked
package io.camelx12.cli;

import org.jspecify.annotations.NullMarked;
