package io.camelx12.canonical;

/**
 * What is wrong at one place in a JSON document. The message may quote data, so keep it out of logs.
 *
 * @param path such as {@code $.document.lines[0].unitPrice}
 */
public record Problem(String path, String message) {

    @Override
    public String toString() {
        return path + ": " + message;
    }
}
