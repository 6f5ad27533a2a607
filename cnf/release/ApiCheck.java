import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.header.Parameters;
import aQute.bnd.osgi.Constants;
import aQute.bnd.osgi.Domain;
import aQute.bnd.osgi.Instructions;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Diff;
import aQute.bnd.service.diff.Tree;
import aQute.bnd.service.diff.Type;
import aQute.bnd.version.Version;
import java.io.File;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/**
 * Baselines a bundle against its release. It is stricter than bnd's Maven plugin, to which a higher version excuses any
 * change. The arguments are the folder of the bundle's classes and the release's jar.
 */
final class ApiCheck {
    private final Set<String> faults = new TreeSet<>();

    private ApiCheck() {}

    public static void main(String[] arguments) throws Exception {
        ApiCheck check = new ApiCheck();
        try (Jar built = new Jar(new File(arguments[0]));
                Jar released = new Jar(new File(arguments[1]));
                Processor bnd = new Processor()) {
            bnd.setProperty(Constants.BASELINEINCLUDEZEROMAJOR, "true");
            Parameters exports = Domain.domain(built.getManifest()).getExportPackage();
            for (Baseline.Info info :
                    new Baseline(bnd, new DiffPluginImpl()).baseline(built, released, new Instructions())) {
                check.findBreaks(info.packageDiff, "");
                check.checkVersions(info, exports);
            }
        }
        if (!check.faults.isEmpty()) {
            check.faults.forEach(fault -> System.err.println("[ERROR] " + fault));
            System.err.println("[ERROR] The API must stay compatible with the release. See docs/compatibility.md.");
            System.exit(1);
        }
    }

    private void findBreaks(Diff diff, String owner) {
        String what = diff.getType().name().toLowerCase(Locale.ROOT) + " " + diff.getName();
        if (diff.getDelta() == Delta.REMOVED) {
            if (diff.getOlder().ifRemoved() == Delta.MAJOR) {
                faults.add("Removed: " + what + owner + ". Put it back; it may be deprecated.");
            }
        } else if (diff.getDelta() == Delta.ADDED) {
            // bnd allows this in a provider type, but the release's providers still resolve and would lack the method.
            if (isAbstractMethod(diff.getNewer())) {
                faults.add("Added: abstract " + what + owner + ". Give it a default body.");
            } else if (diff.getNewer().ifAdded() == Delta.MAJOR) {
                faults.add("Added: " + what + owner + ". That breaks compiled code, so take it back.");
            }
        } else {
            String within =
                    " of " + what + (diff.getType() == Type.METHOD || diff.getType() == Type.FIELD ? owner : "");
            diff.getChildren().forEach(child -> findBreaks(child, within));
        }
    }

    private static boolean isAbstractMethod(Tree member) {
        return member.getType() == Type.METHOD && member.get("abstract") != null;
    }

    private void checkVersions(Baseline.Info info, Parameters exports) {
        String name = info.packageName;
        Set<Version> versions = new TreeSet<>();
        exports.forEach((key, clause) -> {
            if (Processor.removeDuplicateMarker(key).equals(name)) {
                versions.add(Version.parseVersion(clause.getVersion()));
            }
        });
        if (versions.stream().anyMatch(version -> version.getMajor() > 0)) {
            faults.add(name + " is exported as " + versions + ". Keep it below 1.0, since bundles import [0.1,1).");
        }
        Delta delta = info.packageDiff.getDelta();
        if (delta != Delta.ADDED && delta != Delta.REMOVED && !versions.contains(info.olderVersion)) {
            faults.add(name + " is not exported as " + info.olderVersion
                    + ", which providers import. List it as released in the bundle's bnd.bnd.");
        }
        if (info.mismatch && info.suggestedVersion.getMajor() == 0) {
            faults.add(
                    name + " has changed. Raise @Version in its package-info.java to " + info.suggestedVersion + ".");
        }
    }
}
