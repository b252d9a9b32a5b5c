spring:
  profiles:
    active: local
    group:
      local: offline
  thymeleaf:
    check-template-location: false
weather:
  station: harbour
  days: 3
management:
  endpoints:
    web:
      exposure:
        include: health, metrics
---
spring:
  config:
    activate:
      on-profile: offline
    import: classpath:almanac.properties
