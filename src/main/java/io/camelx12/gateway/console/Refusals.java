package io.camelx12.gateway.console;

import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** Why a request is not served, in words for whoever made it. */
final class Refusals {
    private Refusals() {}

    static ResponseStatusException missing(String what) {
        return new ResponseStatusException(HttpStatus.NOT_FOUND, "there is no such " + what);
    }

    static ResponseStatusException mistake(String fix) {
        return new ResponseStatusException(HttpStatus.BAD_REQUEST, fix);
    }

    static ResponseStatusException conflict(String cause) {
        return new ResponseStatusException(HttpStatus.CONFLICT, cause);
    }

    static ResponseStatusException purged() {
        return new ResponseStatusException(HttpStatus.GONE, "its content is no longer kept");
    }
}
