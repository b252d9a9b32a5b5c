// What Boot's own selectors and registrars do.
import type { Place } from '../../base/place';
import type { StandIn } from '../../readers/framework';
import type { Reading } from '../../readers/reading';
import type { TypeInfo } from '../../types/model';
import { simpleName } from '../../types/refs';
import { addPackages, enableAutoConfiguration, importAutoConfiguration } from './auto-configuration/candidates';
import { registerEnabledProperties, registerScannedProperties } from './configuration-properties';
import { addPlumbing } from './libraries/plumbing';
import { standInForLibrary } from './libraries/stand-ins';
import { AUTOCONFIGURE, BOOT } from './names';

/** Classes are told by their simple names, since Boot 4 moved most of them. */
export function standInForBoot(imported: string, importer: TypeInfo, place: Place, reading: Reading): StandIn | undefined {
  switch (imported.startsWith(BOOT) ? simpleName(imported) : undefined) {
    case 'AutoConfigurationImportSelector':
    case 'EnableAutoConfigurationImportSelector':
      enableAutoConfiguration(reading, importer, place);
      return {};
    case 'ImportAutoConfigurationImportSelector':
      return { imports: importAutoConfiguration(reading, importer) };
    case 'AutoConfigurationPackages.Registrar':
      addPackages(reading, importer, place);
      return {
        register: () =>
          addPlumbing(reading, `${AUTOCONFIGURE}AutoConfigurationPackages`, `${AUTOCONFIGURE}AutoConfigurationPackages$BasePackages`),
      };
    case 'EnableConfigurationPropertiesRegistrar':
    case 'EnableConfigurationPropertiesImportSelector':
      return { register: () => registerEnabledProperties(reading, importer) };
    case 'ConfigurationPropertiesScanRegistrar':
      return { register: () => registerScannedProperties(reading, importer) };
    case 'EntityScanPackages.Registrar':
      return { register: () => addPlumbing(reading, imported.replace(/\$.*/, '')) };
    case 'ServletComponentScanRegistrar':
      reading.cannotSee('the servlets and filters that @ServletComponentScan finds', place, 'library', {
        typePrefixes: [`${BOOT}web.servlet.`],
        names: /\./,
      });
      return {};
    default:
      return standInForLibrary(imported, importer, place, reading);
  }
}
