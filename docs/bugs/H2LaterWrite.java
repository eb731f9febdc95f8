import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;

/** MVMap.openVersion shows a later write, if the version that it opens did not write to the map. */
public class H2LaterWrite {
    public static void main(String[] args) {
        MVStore store = MVStore.open(null);
        store.setVersionsToKeep(10);
        MVMap<String, String> map = store.openMap("rows");
        long empty = store.getCurrentVersion();
        store.commit();

        map.put("key", "written in version " + store.getCurrentVersion());
        store.commit();

        System.out.println("expected null in version " + empty + ", found " + map.openVersion(empty).get("key"));
    }
}
