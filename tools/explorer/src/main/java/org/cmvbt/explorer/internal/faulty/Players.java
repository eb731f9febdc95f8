package org.cmvbt.explorer.internal.faulty;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.cmvbt.explorer.internal.frame.Player;
import org.cmvbt.explorer.internal.replay.Replay;
import org.cmvbt.explorer.internal.scene.SceneException;
import org.jspecify.annotations.Nullable;

/** The trees that a scene can be played on. */
public final class Players {
    public static final Player RIGHT = Replay.PLAYER;

    private static final Map<String, Player> FAULTY = new ConcurrentHashMap<>();

    private Players() {}

    /**
     * Returns the tree with a fault, or for null the right one.
     *
     * @throws SceneException if the build has not packed that fault
     */
    public static Player with(@Nullable String fault) {
        return fault == null ? RIGHT : FAULTY.computeIfAbsent(fault, name -> withClasses(unpack(name)));
    }

    static Player withClasses(Map<String, byte[]> changed) {
        Player player;
        try {
            Class<?> replay = new FaultyLoader(changed).loadClass(Replay.class.getName());
            player = (Player) replay.getField("PLAYER").get(null);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot load a faulty tree", e);
        }
        return (scene, narrated, recent) -> {
            try {
                return player.play(scene, narrated, recent);
            } catch (SceneException refusal) {
                throw refusal;
            } catch (RuntimeException | StackOverflowError damage) {
                throw new SceneException("that damages the faulty tree so badly that it cannot be drawn");
            }
        };
    }

    private static Map<String, byte[]> unpack(String fault) {
        String place = "packed/" + (fault.matches("[a-z-]+") ? fault : "");
        try (InputStream packed = Players.class.getResourceAsStream(place + ".zip");
                InputStream excuse = Players.class.getResourceAsStream(place + ".txt")) {
            if (packed == null) {
                throw new SceneException("this build has no tree with the fault '" + fault + "'"
                        + (excuse == null ? "" : ": " + new String(excuse.readAllBytes(), UTF_8)));
            }
            Map<String, byte[]> classes = new HashMap<>();
            ZipInputStream zip = new ZipInputStream(packed);
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                classes.put(entry.getName(), zip.readAllBytes());
            }
            return classes;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
