package dev.locus.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;

/** Decides who may ask. A web page may point a name of its own at this machine, so only addresses and the names that were given count as ours. */
final class Gate {
    private static final Pattern ADDRESS = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]");
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[::1]");

    private final String token;
    private final List<String> names;
    private final boolean loopbackOnly;

    Gate(List<String> names, boolean loopbackOnly) {
        byte[] secret = new byte[24];
        new SecureRandom().nextBytes(secret);
        token = HexFormat.of().formatHex(secret);
        this.names = names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
        this.loopbackOnly = loopbackOnly;
    }

    String token() {
        return token;
    }

    void requireOwnOrigin(HttpFields headers) {
        String host = String.valueOf(headers.get(HttpHeader.HOST)).toLowerCase(Locale.ROOT);
        String name = host.replaceFirst(":\\d+$", "");
        if (!names.contains(name)
                && !LOOPBACK.matcher(name).matches()
                && (loopbackOnly || !ADDRESS.matcher(name).matches())) {
            throw new Refusal(
                    HttpStatus.FORBIDDEN_403,
                    "the Host header is " + host
                            + "; use the address that the service printed, or start it with --allow-host");
        }
        String origin = headers.get(HttpHeader.ORIGIN);
        if (origin != null
                && !origin.toLowerCase(Locale.ROOT)
                        .replaceFirst("^https?://", "")
                        .equals(host)) {
            throw new Refusal(
                    HttpStatus.FORBIDDEN_403,
                    "the Origin header is " + origin + "; no other web page may use this service");
        }
    }

    void requireToken(HttpFields headers) {
        if (!MessageDigest.isEqual(
                ("Bearer " + token).getBytes(UTF_8),
                String.valueOf(headers.get(HttpHeader.AUTHORIZATION)).getBytes(UTF_8))) {
            throw new Refusal(
                    HttpStatus.UNAUTHORIZED_401,
                    "the token is missing or wrong; send the one that the service printed, as Authorization: Bearer TOKEN");
        }
    }
}
